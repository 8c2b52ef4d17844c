// The player in a labyrinth. A tap moves one cell, and a held stick walks on. A turn may be asked
// for early: it is taken at the next cell.
#pragma once

#include <optional>

#include "src/games/maze/labyrinth.hpp"

namespace games {

class Walker {
 public:
  static constexpr int kTicksPerCell = 9;

  explicit constexpr Walker(Point cell = {}) : cell_(cell) {}

  // True if it sets off for another cell.
  bool update(const Input& input, const Labyrinth& labyrinth);

  // Where it is, or is going.
  [[nodiscard]] Point cell() const { return cell_; }
  // In pixels, if cells are `pitch` apart.
  [[nodiscard]] Point position(int pitch) const;

 private:
  [[nodiscard]] std::optional<Key> choose(const Input& input, const Labyrinth& labyrinth) const;

  Point cell_;
  Key heading_ = Key::Right;
  int ticks_to_go_ = 0;
  std::optional<Key> tapped_;
};

}  // namespace games
