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

// Whole rows of the canvas.
struct Band {
  int top = 0;
  int height = 0;

  [[nodiscard]] constexpr int bottom() const { return top + height - 1; }
};

constexpr int magnitude(int value) {
  return value < 0 ? -value : value;
}

constexpr int steps_between(Point from, Point to) {
  return magnitude(to.x - from.x) + magnitude(to.y - from.y);
}

// Goes from 0 up to `peak` and down again, a step at a time.
constexpr int to_and_fro(int steps, int peak) {
  return peak == 0 ? 0 : peak - magnitude(steps % (2 * peak) - peak);
}

}  // namespace games
