#include "src/games/maze/labyrinth.hpp"

namespace games {

// Digs on from the newest cell, which makes long corridors, but now and then from an older one,
// which makes forks.
void Labyrinth::generate(Size cells, Random& random) {
  size_ = cells;
  openings_ = {};
  start_ = {0, random.below(cells.height)};
  way_length_ = 0;

  struct Face {
    std::uint8_t x, y, depth;
  };
  std::array<Face, kMostCells> faces{};
  faces[0] = {0, static_cast<std::uint8_t>(start_.y), 1};
  for (int count = 1; count > 0;) {
    const int chosen = random.below(6) == 0 ? random.below(count) : count - 1;
    const Face face = faces[chosen];
    const Point cell{face.x, face.y};
    if (cell.x == cells.width - 1 && face.depth > way_length_) {
      way_length_ = face.depth;
      last_cell_ = cell;
    }

    std::array<Key, kDirections.size()> undug{};
    int choices = 0;
    for (const Key direction : kDirections) {
      const Point next = cell + step_of(direction);
      if (cells.contains(next) && openings_[index_of(next)] == 0) undug[choices++] = direction;
    }
    if (choices == 0) {
      faces[chosen] = faces[--count];
      continue;
    }
    const Key direction = undug[random.below(choices)];
    const Point next = cell + step_of(direction);
    knock_through(cell, direction);
    knock_through(next, opposite(direction));
    faces[count++] = {static_cast<std::uint8_t>(next.x), static_cast<std::uint8_t>(next.y),
                      static_cast<std::uint8_t>(face.depth + 1)};
  }
  knock_through(last_cell_, Key::Right);
}

// A hand on the wall leads in from the exit to every cell, and first enters each from its way out.
Key Labyrinth::way_out_from(Point cell) const {
  Key back = Key::Right;
  for (Point at = last_cell_; at != cell && size_.contains(cell);) {
    Key heading = turned_right(back);
    while (!open(at, heading)) heading = turned_right(heading);
    at = at + step_of(heading);
    back = opposite(heading);
  }
  return back;
}

void Labyrinth::knock_through(Point cell, Key direction) {
  openings_[index_of(cell)] |= static_cast<std::uint8_t>(1 << static_cast<int>(direction));
}

}  // namespace games
