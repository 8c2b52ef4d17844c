// Rows of aliens that march from side to side, and drop at each edge.
#pragma once

#include <optional>

#include "src/games/canvas.hpp"

namespace games {

class Swarm {
 public:
  static constexpr int kColumns = 5;

  constexpr Swarm() = default;
  // Each is three pixels wide, and `height`, 2 or 3, high.
  Swarm(Point corner, int rows, int height);

  void march(int screen_width, int drop);
  // The row of the alien that dies there, counted from the bottom.
  std::optional<int> strike(Point pixel);

  [[nodiscard]] int alive() const { return alive_; }
  [[nodiscard]] int whole_count() const { return rows_ * kColumns; }
  [[nodiscard]] int heading() const { return heading_; }
  // The pixel below the middle of a column's lowest alien.
  [[nodiscard]] std::optional<Point> foot_of(int column) const;
  void draw(Canvas& canvas) const;

 private:
  static constexpr int kPitch = 5;
  static constexpr int kMostRows = 5;

  [[nodiscard]] Point corner_of(int row, int column) const {
    return corner_ + Point{kPitch * column, (height_ + 1) * row};
  }

  Point corner_;
  int rows_ = 0;
  int height_ = 0;
  int heading_ = 1;
  bool mid_stride_ = false;
  int alive_ = 0;
  std::array<std::array<bool, kColumns>, kMostRows> dead_{};
};

}  // namespace games
