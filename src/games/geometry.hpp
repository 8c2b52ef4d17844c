#pragma once

namespace games {

// On the canvas, (0, 0) is top left.
struct Point {
  int x = 0;
  int y = 0;

  constexpr Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  constexpr Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  constexpr Point operator*(int factor) const { return {x * factor, y * factor}; }
  bool operator==(const Point&) const = default;
};

struct Size {
  int width = 0;
  int height = 0;

  [[nodiscard]] constexpr bool contains(Point point) const {
    return point.x >= 0 && point.y >= 0 && point.x < width && point.y < height;
  }
};

}  // namespace games
