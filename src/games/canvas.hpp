#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "src/games/colour.hpp"
#include "src/games/geometry.hpp"

namespace games {

enum class Palette : std::uint8_t { RedGreen, Full };

// Rows of text, in which '#' is a lit pixel.
using Sprite = std::span<const std::string_view>;

// What a game draws on. Whatever falls outside is dropped.
class Canvas {
 public:
  static constexpr int kLargestSide = 32;

  explicit constexpr Canvas(Size size, Palette palette = Palette::RedGreen)
      : size_(size), palette_(palette) {}

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] int width() const { return size_.width; }
  [[nodiscard]] int height() const { return size_.height; }

  [[nodiscard]] bool full_colour() const { return palette_ == Palette::Full; }
  // For a colour that a red/green matrix would show badly.
  [[nodiscard]] Colour pick(Colour full, Colour red_green) const {
    return full_colour() ? full : red_green;
  }

  // In rows of kLargestSide.
  [[nodiscard]] std::span<const Colour> pixels() const {
    return std::span(pixels_).first(std::size_t{kLargestSide} * height());
  }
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
  Palette palette_;
  std::array<Colour, std::size_t{kLargestSide} * kLargestSide> pixels_{};
};

}  // namespace games
