// The bricks of one round, each four pixels wide.
#pragma once

#include "src/games/canvas.hpp"

namespace games {

class Wall {
 public:
  enum class Hit : std::uint8_t { Nothing, Cracked, Broken };

  constexpr Wall() = default;
  // `band` has the whole wall, with `rows` of bricks.
  Wall(int round, Band band, int rows);

  Hit strike(Point pixel);
  [[nodiscard]] int left() const { return left_; }
  // From 0 at the bottom row.
  [[nodiscard]] int height_of(Point pixel) const { return rows_ - 1 - row_of(pixel); }
  void draw(Canvas& canvas) const;

 private:
  static constexpr int kBrickWidth = 4;
  static constexpr int kColumns = Canvas::kLargestSide / kBrickWidth;
  static constexpr int kMostRows = 6;

  [[nodiscard]] int row_of(Point pixel) const {
    return (pixel.y - band_.top) * rows_ / band_.height;
  }

  Band band_;
  int rows_ = 0;
  int left_ = 0;
  std::array<std::array<std::uint8_t, kColumns>, kMostRows> strength_{};
};

}  // namespace games
