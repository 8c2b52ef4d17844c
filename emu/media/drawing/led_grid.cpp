#include "emu/media/drawing/led_grid.hpp"

#include <algorithm>

namespace ledcade {
namespace {

constexpr int kLongestLine = 60;
constexpr auto kSegmentCells =
    std::to_array<Spot>({{3, 1}, {5, 3}, {4, 7}, {2, 9}, {1, 7}, {1, 3}, {3, 5}, {6, 9}});

}  // namespace

LedGrid::LedGrid(Extent leds, Look::Form form) : leds_(leds), form_(form), cells_(leds) {
  if (form == Look::Form::Digits) cells_ = {leds.height * kDigit.width, kDigit.height};
  if (form != Look::Form::Strip) return;
  const int lines = (leds.width + kLongestLine - 1) / kLongestLine;
  cells_ = {(leds.width + lines - 1) / lines, 2 * lines - 1};
}

Spot LedGrid::cell_of(Spot led) const {
  if (form_ == Look::Form::Strip) return {led.x % cells_.width, led.x / cells_.width * 2};
  if (form_ != Look::Form::Digits) return led;
  const Spot cell = kSegmentCells[led.x % kSegmentCells.size()];
  return {led.y * kDigit.width + cell.x, cell.y};
}

std::optional<Spot> LedGrid::led_in(Spot cell) const {
  if (form_ == Look::Form::Strip) {
    const int index = cell.y / 2 * cells_.width + cell.x;
    return cell.y % 2 == 0 && index < leds_.width ? std::optional(Spot{index, 0}) : std::nullopt;
  }
  if (form_ != Look::Form::Digits) return cell;
  const auto* const nearest = std::ranges::min_element(kSegmentCells, {}, [&](Spot segment) {
    const Spot away{segment.x - cell.x % kDigit.width, segment.y - cell.y};
    return away.x * away.x + away.y * away.y;
  });
  return Spot{static_cast<int>(nearest - kSegmentCells.begin()), cell.x / kDigit.width};
}

}  // namespace ledcade
