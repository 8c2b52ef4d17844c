#include "emu/parts/ht1632/ht1632_board.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr unsigned kQuadrantWidth = 16;
constexpr unsigned kQuadrantHeight = 8;
constexpr unsigned kOwnSelects = 0x0F;

}  // namespace

Ht1632Board::Ht1632Board(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit),
      name_(wiring.name),
      clk_(wiring["CLK"]),
      cs_(wiring["CS"]),
      wr_(wiring["WR"]),
      data_(wiring["DATA"]) {
  circuit.nets.listen(*this, clk_.mask | wr_.mask | data_.mask);
  // What a pin rests at when the power comes on is no edge.
  const NetMask levels = circuit.nets.last_levels();
  const Sample resting{kLongAgo, levels & ~clk_.mask};
  on_samples(~levels, {&resting, 1});
  state_.selector.set_pins(clk_.in(levels), true);
  state_.moved = 0;
}

Picture Ht1632Board::picture() const {
  Picture picture(kWidth, kHeight);
  const Time now = circuit_.now();
  for (unsigned y = 0; y < kHeight; ++y) {
    for (unsigned x = 0; x < kWidth; ++x) {
      const ht1632c::Chip& driver = chip(y / kQuadrantHeight * 2 + x / kQuadrantWidth);
      if (driver.settings().pmos_commons) continue;
      const auto light = [&](unsigned first_row) {
        const unsigned duty = driver.duty(now, first_row + x % kQuadrantWidth, y % kQuadrantHeight);
        return static_cast<std::uint8_t>((duty * 255 + 16) / 32);
      };
      picture.pixels[y * kWidth + x] = {.red = light(kQuadrantWidth), .green = light(0)};
    }
  }
  return picture;
}

Look Ht1632Board::look() const {
  constexpr Light kPinkishRed{1.15F, 0.018F, 0.028F};
  constexpr Light kYellowGreen{0.19F, 0.6F, 0.002F};
  return {.emitters = {kPinkishRed, kYellowGreen, Light{}}, .tile = 8};
}

std::optional<PictureFlaw> Ht1632Board::flaw() const {
  const auto dark = [](std::string_view cause, bool may_be_meant = false) {
    return PictureFlaw{fmt::format("the board is dark: {}", cause), may_be_meant};
  };
  if (!clk_.in(state_.moved))
    return dark("CLK has never changed, and it shifts CS along to the four chips");
  if (!state_.was_selected) return dark("CS has never been low as CLK rises, which selects a chip");
  if (!wr_.in(state_.moved)) return dark("WR has never changed");
  if (!data_.in(state_.moved)) return dark("DATA has never changed");

  std::vector<std::string> off;
  bool lacks_oscillator = false;
  bool lacks_leds = false;
  for (unsigned n = 0; n < kChips; ++n) {
    const ht1632c::Settings& settings = chip(n).settings();
    if (!chip(n).holds_picture() || (settings.oscillator_on && settings.leds_on)) continue;
    off.push_back(std::to_string(n));
    lacks_oscillator |= !settings.oscillator_on;
    lacks_leds |= !settings.leds_on;
  }
  if (!off.empty()) {
    const char* lack = !lacks_leds        ? "SYS EN (0x01)"
                       : lacks_oscillator ? "SYS EN (0x01) and LED ON (0x03)"
                                          : "LED ON (0x03)";
    const bool turned_off = std::ranges::all_of(state_.chips, &ht1632c::Chip::was_enabled);
    return PictureFlaw{fmt::format("the picture in the RAM of chip{} {} is dark, for lack of {}",
                                   off.size() == 1 ? "" : "s", join(off), lack),
                       turned_off};
  }
  if (std::ranges::any_of(state_.chips, &ht1632c::Chip::holds_picture)) return std::nullopt;
  if (std::ranges::any_of(state_.chips, &ht1632c::Chip::writes))
    return dark("the chips' RAM holds only zeros", true);
  if (std::ranges::any_of(state_.chips, &ht1632c::Chip::was_enabled))
    return dark("no chip's RAM has been written", true);
  return dark("no chip has had SYS EN (0x01) and LED ON (0x03), nor a write to its RAM");
}

void Ht1632Board::on_samples(NetMask before, std::span<const Sample> samples) {
  const ht1632c::Reporter reporter{circuit_.warnings, name_};
  for (const Sample& sample : samples) {
    const NetMask changed = std::exchange(before, sample.levels) ^ sample.levels;
    const unsigned old_outputs = state_.selector.outputs();
    state_.selector.set_pins(clk_.in(sample.levels), cs_.in(sample.levels));
    const unsigned outputs = state_.selector.outputs();
    state_.moved |= changed;
    if ((outputs & kOwnSelects) != kOwnSelects) state_.was_selected = true;
    if (outputs != old_outputs) state_.beyond = {};
    if (wr_.in(changed & sample.levels) && (outputs & kOwnSelects) == kOwnSelects &&
        outputs != 0xFF)
      listen_beyond(sample.time, data_.in(sample.levels));
    const unsigned touched = wr_.in(changed) || data_.in(changed) ? ~0U : outputs ^ old_outputs;
    for (unsigned n = 0; n < kChips; ++n) {
      if ((touched >> n & 1) == 0) continue;
      ht1632c::Chip& driver = state_.chips[n];
      const unsigned writes = driver.writes();
      driver.set_pins(sample.time,
                      {(outputs >> n & 1) == 0, wr_.in(sample.levels), data_.in(sample.levels)},
                      reporter);
      const ht1632c::Settings& settings = driver.settings();
      if (driver.writes() != writes && (settings.pmos_commons || settings.sixteen_commons)) {
        warn_of_commons(sample.time);
      }
    }
  }
}

void Ht1632Board::listen_beyond(Time time, bool data) {
  const ht1632c::FrameParser::Field field = state_.beyond.take_bit(data);
  if (field.kind != ht1632c::FrameParser::Field::Kind::Nibble || field.value == 0) return;
  circuit_.warnings.raise(
      time, name_ + ".chain",
      name_ +
          ": a write goes to a select past the fourth, as for a second board; this one has 4 chips "
          "and 32 columns, so that part of the picture is lost");
}

void Ht1632Board::warn_of_commons(Time time) {
  circuit_.warnings.raise(time, name_ + ".commons",
                          name_ +
                              ": the board is wired for 8 N-MOS commons, but a chip is set to "
                              "P-MOS or to 16, so its picture is dark or scrambled; send command "
                              "0x20");
}

}  // namespace ledcade
