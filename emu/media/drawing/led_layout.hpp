// Where each LED lies in an image: on a grid of whole pixels, centred, and as large as fits. A
// monitor's pixels are on no such grid.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "emu/media/drawing/led_grid.hpp"

namespace ledcade {

inline constexpr const char* kSizeRule = "a size such as 1280x720, from 32 to 8192 a side";
[[nodiscard]] std::optional<Extent> parse_size(std::string_view text);

struct Box {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;

  [[nodiscard]] bool empty() const { return width <= 0 || height <= 0; }
  [[nodiscard]] Box grown(int margin) const {
    return {x - margin, y - margin, width + 2 * margin, height + 2 * margin};
  }
  [[nodiscard]] Box joined(const Box& other) const;
  [[nodiscard]] Box within(Extent extent) const;
};

enum class Style : std::uint8_t { Leds, Flat };
inline constexpr std::array<std::string_view, 2> kStyleNames{"leds", "flat"};
[[nodiscard]] std::optional<Style> parse_style(std::string_view name);

struct View {
  Style style = Style::Leds;
  int quarter_turns = 0;  // clockwise, 0 to 3

  bool operator==(const View&) const = default;
};

class LedLayout {
 public:
  LedLayout(Extent image, Extent leds, View view, Look::Form form = Look::Form::Leds);

  // False if the flat style was asked for, or there is no room for lenses.
  [[nodiscard]] bool has_lenses() const { return has_lenses_; }
  [[nodiscard]] int pitch() const { return pitch_; }
  // Cells are those of the LedGrid, as they lie after the rotation.
  [[nodiscard]] Extent cells() const { return cells_; }
  [[nodiscard]] Box board() const { return board_; }

  [[nodiscard]] Spot cell_of(Spot led) const;
  [[nodiscard]] Box box_of_cell(Spot cell) const;
  [[nodiscard]] std::optional<Spot> led_at(Spot pixel) const;

 private:
  LedGrid grid_;
  Extent cells_;
  int quarter_turns_;
  bool has_lenses_;
  int pitch_;
  Box board_;
};

}  // namespace ledcade
