// Capitals and digits, five pixels high and mostly three wide.
#pragma once

#include <array>
#include <string_view>

#include "src/games/canvas.hpp"

namespace games {

inline constexpr int kTextHeight = 5;

[[nodiscard]] int text_width(std::string_view text);
void draw_text(Canvas& canvas, std::string_view text, Point corner, Colour colour, int scale = 1);
void draw_centred(Canvas& canvas, std::string_view text, int top, Colour colour, int scale = 1);
// One above the middle of the canvas, and one below.
void draw_two_lines(Canvas& canvas, std::string_view upper, Colour upper_colour,
                    std::string_view lower, Colour lower_colour);

// A number after an optional label, such as "TOP 120", with no heap.
class NumberText {
 public:
  explicit NumberText(std::uint32_t number, std::string_view label = {});

  // NOLINTNEXTLINE(google-explicit-constructor): it stands wherever text does.
  operator std::string_view() const { return {&characters_[first_], characters_.size() - first_}; }

 private:
  std::array<char, 20> characters_{};
  std::size_t first_ = characters_.size();
};

}  // namespace games
