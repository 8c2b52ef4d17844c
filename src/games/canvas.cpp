#include "src/games/canvas.hpp"

namespace games {

void Canvas::clear() {
  pixels_ = {};
}

void Canvas::fill(Point corner, Size size, Colour colour) {
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) set(corner + Point{x, y}, colour);
  }
}

void Canvas::outline(Point corner, Size size, Colour colour) {
  fill(corner, {size.width, 1}, colour);
  fill(corner, {1, size.height}, colour);
  fill(corner + Point{0, size.height - 1}, {size.width, 1}, colour);
  fill(corner + Point{size.width - 1, 0}, {1, size.height}, colour);
}

void Canvas::draw(Sprite sprite, Point corner, Colour colour) {
  for (const std::string_view row : sprite) {
    int x = corner.x;
    for (const char pixel : row) {
      if (pixel == '#') set(x, corner.y, colour);
      ++x;
    }
    ++corner.y;
  }
}

}  // namespace games
