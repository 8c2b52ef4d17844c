#include "emu/media/drawing/led_layout.hpp"

#include <algorithm>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

// The glow's ring and the bezel, on both sides together.
constexpr int kCellsOfSurround = 4;
constexpr int kSmallestLens = 4;
constexpr int kSmallestSide = 32;
constexpr int kLargestSide = 8192;

int pitch_for(Extent image, Extent cells, int surround) {
  return std::min(image.width / (cells.width + surround), image.height / (cells.height + surround));
}

// Where there are no lenses.
int surround_of(Look::Form form) {
  if (form == Look::Form::Lamps || form == Look::Form::Strip) return kCellsOfSurround / 2;
  return form == Look::Form::Module || form == Look::Form::Digits ? kCellsOfSurround : 0;
}

// In twentieths, so that the usual cells and characters keep sharp edges.
Extent screen_within(Extent image, Extent pixels, Style style) {
  const int room = style == Style::Leds ? 18 : 20;
  const int scale =
      std::min(room * image.width / pixels.width, room * image.height / pixels.height);
  if (scale == 0) return {std::max(image.width, 1), std::max(image.height, 1)};
  return {pixels.width * scale / 20, pixels.height * scale / 20};
}

// With room for its circuit board, and at a whole scale once that costs little.
Extent lcd_within(Extent image, Extent pixels, View view, Look::Form form) {
  if (view.style == Style::Flat) return screen_within(image, pixels, view.style);
  const int side = std::min(pixels.width, pixels.height);
  const Extent surround =
      form == Look::Form::CharacterLcd ? Extent{26, 30} : Extent{side / 6, side / 4};
  int scale = std::min(20 * image.width / (pixels.width + surround.width),
                       20 * image.height / (pixels.height + surround.height));
  if (scale >= 60 && form == Look::Form::ColourLcd) scale -= scale % 20;
  return {std::max(pixels.width * scale / 20, 1), std::max(pixels.height * scale / 20, 1)};
}

Spot turned(Spot spot, Extent extent, int quarter_turns) {
  for (; quarter_turns > 0; --quarter_turns) {
    spot = {extent.height - 1 - spot.y, spot.x};
    extent = {extent.height, extent.width};
  }
  return spot;
}

}  // namespace

std::optional<Style> parse_style(std::string_view name) {
  return find_name<Style>(kStyleNames, name);
}

std::optional<Extent> parse_size(std::string_view text) {
  const std::size_t cross = text.find_first_of("xX");
  if (cross == std::string_view::npos) return std::nullopt;
  const std::int64_t width = parse_decimal(text.substr(0, cross), 1).value_or(0);
  const std::int64_t height = parse_decimal(text.substr(cross + 1), 1).value_or(0);
  if (std::min(width, height) < kSmallestSide || std::max(width, height) > kLargestSide) {
    return std::nullopt;
  }
  return Extent{static_cast<int>(width), static_cast<int>(height)};
}

Box Box::joined(const Box& other) const {
  if (empty()) return other;
  const int left = std::min(x, other.x);
  const int top = std::min(y, other.y);
  return {left, top, std::max(x + width, other.x + other.width) - left,
          std::max(y + height, other.y + other.height) - top};
}

Box Box::within(Extent extent) const {
  const int left = std::max(x, 0);
  const int top = std::max(y, 0);
  return {left, top, std::min(x + width, extent.width) - left,
          std::min(y + height, extent.height) - top};
}

LedLayout::LedLayout(Extent image, Extent leds, View view, Look::Form form)
    : grid_(leds, form),
      cells_(view.quarter_turns % 2 == 0 ? grid_.cells()
                                         : Extent{grid_.cells().height, grid_.cells().width}),
      quarter_turns_(view.quarter_turns),
      has_lenses_(view.style == Style::Leds && form == Look::Form::Leds &&
                  pitch_for(image, cells_, kCellsOfSurround) >= kSmallestLens),
      pitch_(std::max(
          1, pitch_for(image, cells_, has_lenses_ ? kCellsOfSurround : surround_of(form)))) {
  Extent size = Look{.form = form}.is_monitor()
                    ? screen_within(image, cells_, view.style)
                    : Extent{pitch_ * cells_.width, pitch_ * cells_.height};
  if (form == Look::Form::ColourLcd || form == Look::Form::CharacterLcd) {
    size = lcd_within(image, cells_, view, form);
    pitch_ = std::max(size.width / cells_.width, 1);
  }
  board_ = {(image.width - size.width) / 2, (image.height - size.height) / 2, size.width,
            size.height};
}

Spot LedLayout::cell_of(Spot led) const {
  return turned(grid_.cell_of(led), grid_.cells(), quarter_turns_);
}

Box LedLayout::box_of_cell(Spot cell) const {
  return {board_.x + cell.x * board_.width / cells_.width,
          board_.y + cell.y * board_.height / cells_.height, pitch_, pitch_};
}

std::optional<Spot> LedLayout::led_at(Spot pixel) const {
  if (pixel.x < board_.x || pixel.y < board_.y) return std::nullopt;
  const Spot cell{(pixel.x - board_.x) * cells_.width / board_.width,
                  (pixel.y - board_.y) * cells_.height / board_.height};
  if (cell.x >= cells_.width || cell.y >= cells_.height) return std::nullopt;
  return grid_.led_in(turned(cell, cells_, (4 - quarter_turns_) % 4));
}

}  // namespace ledcade
