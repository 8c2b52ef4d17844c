// A perfect maze: exactly one way leads from any cell to any other.
#pragma once

#include <array>

#include "src/games/input.hpp"
#include "src/games/random.hpp"

namespace games {

class Labyrinth {
 public:
  static constexpr int kLargestSide = 15;

  // The start is in the left column. The way out leads right from the cell of the right column
  // that is furthest from it.
  void generate(Size cells, Random& random);

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] Point start() const { return start_; }
  [[nodiscard]] Point last_cell() const { return last_cell_; }
  // Steps from the start to outside.
  [[nodiscard]] int way_length() const { return way_length_; }
  [[nodiscard]] bool open(Point cell, Key direction) const {
    return (openings_[index_of(cell)] >> static_cast<int>(direction) & 1) != 0;
  }

  // The first step from `cell` to outside.
  [[nodiscard]] Key way_out_from(Point cell) const;

 private:
  static constexpr std::size_t kMostCells = std::size_t{kLargestSide} * kLargestSide;
  static constexpr int index_of(Point cell) { return cell.y * kLargestSide + cell.x; }

  void knock_through(Point cell, Key direction);

  Size size_;
  Point start_;
  Point last_cell_;
  int way_length_ = 0;
  std::array<std::uint8_t, kMostCells> openings_{};
};

}  // namespace games
