// Draws a labyrinth from inside: a ray for each column finds its wall.
#pragma once

#include "src/games/canvas.hpp"
#include "src/games/maze3d/explorer.hpp"

namespace games {

class Raycaster {
 public:
  // Fills `band` with the walls, the floor and the exit. `theme` chooses the walls' colours.
  Raycaster(Canvas& canvas, Band band, const Labyrinth& labyrinth, Viewpoint eye, int theme,
            int ticks);

  // A gem that floats in this cell, if the walls leave it in sight.
  void draw_gem(Point cell) const;

 private:
  struct Hit {
    int distance;  // along the line of sight
    Point cell;
    Key side;
    int along;  // the wall, from 0 to kCell
    bool is_exit;
  };

  [[nodiscard]] Point ray_of(int x) const;
  [[nodiscard]] Hit cast(const Labyrinth& labyrinth, Point ray) const;
  // In sixteenths of a pixel, from the horizon to the floor at that distance.
  [[nodiscard]] int half_height(int distance) const;
  void draw_in_full_colour(int x, const Hit& hit, int theme) const;
  void draw_in_red_and_green(int x, const Hit& hit, bool is_corner) const;

  Canvas& canvas_;
  Band band_;
  Viewpoint eye_;
  int ticks_;
  std::array<int, Canvas::kLargestSide> depths_{};
};

}  // namespace games
