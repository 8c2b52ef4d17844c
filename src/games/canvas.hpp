#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "src/games/geometry.hpp"

namespace games {

// 0xRRGGBB. A red/green matrix lights each of its two LEDs from 0x80 up, and ignores blue.
enum class Colour : std::uint32_t {
  Black = 0x000000,
  Red = 0xFF0000,
  Green = 0x00FF00,
  Amber = 0xFFB000,
};

constexpr unsigned red_of(Colour colour) {
  return static_cast<unsigned>(colour) >> 16;
}
constexpr unsigned green_of(Colour colour) {
  return static_cast<unsigned>(colour) >> 8 & 0xFF;
}

// Rows of text, in which '#' is a lit pixel.
using Sprite = std::span<const std::string_view>;

// What a game draws on. Whatever falls outside is dropped.
class Canvas {
 public:
  static constexpr int kLargestSide = 32;

  explicit constexpr Canvas(Size size) : size_(size) {}

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] int width() const { return size_.width; }
  [[nodiscard]] int height() const { return size_.height; }

  [[nodiscard]] Colour at(int x, int y) const {
    return size_.contains({x, y}) ? pixels_[y * kLargestSide + x] : Colour::Black;
  }
  void set(int x, int y, Colour colour) {
    if (size_.contains({x, y})) pixels_[y * kLargestSide + x] = colour;
  }
  void set(Point point, Colour colour) { set(point.x, point.y, colour); }

  void clear();
  void fill(Point corner, Size size, Colour colour);
  void outline(Point corner, Size size, Colour colour);
  void draw(Sprite sprite, Point corner, Colour colour);

 private:
  Size size_;
  std::array<Colour, std::size_t{kLargestSide} * kLargestSide> pixels_{};
};

}  // namespace games
