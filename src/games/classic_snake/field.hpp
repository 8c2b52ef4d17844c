// The classic rules: fruit adds a point and a segment, and the border or the tail ends the game.
#pragma once

#include <array>

#include "src/games/canvas.hpp"
#include "src/games/input.hpp"
#include "src/games/random.hpp"

namespace games {

class SnakeField {
 public:
  // With its border.
  static constexpr Size kSize{32, 22};

  void start(std::uint32_t seed);
  // Turns wait in line, one for each move. One that goes straight on, or back, is dropped.
  void turn(Key direction);
  // False at the end of the game.
  bool move();
  void draw(Canvas& canvas, Colour body, Colour head) const;

  [[nodiscard]] int score() const { return length_ - kFirstLength; }

 private:
  static constexpr int kFirstLength = 3;
  static constexpr int kRoom = (kSize.width - 2) * (kSize.height - 2);

  // 0 is the head.
  [[nodiscard]] Point segment(int n) const { return body_[(head_ + kRoom - n) % kRoom]; }
  [[nodiscard]] bool covers(Point cell, int segments) const;
  void place_fruit();

  std::array<Point, kRoom> body_{};  // a ring
  int head_ = 0;
  int length_ = kFirstLength;
  Point fruit_;
  std::array<Key, 4> directions_{};  // the present one, then the turns to come
  int turns_ = 0;
  Random random_;
};

}  // namespace games
