#include "emu/parts/ht1632_board.hpp"

#include <utility>

namespace ledcade {
namespace {

constexpr unsigned kQuadrantWidth = 16;
constexpr unsigned kQuadrantHeight = 8;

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

void Ht1632Board::on_samples(NetMask before, std::span<const Sample> samples) {
  const ht1632c::Reporter reporter{circuit_.warnings, name_};
  for (const Sample& sample : samples) {
    const NetMask changed = std::exchange(before, sample.levels) ^ sample.levels;
    const unsigned old_outputs = state_.selector.outputs();
    state_.selector.set_pins(clk_.in(sample.levels), cs_.in(sample.levels));
    const unsigned outputs = state_.selector.outputs();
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

void Ht1632Board::warn_of_commons(Time time) {
  circuit_.warnings.raise(time, name_ + ".commons",
                          name_ +
                              ": the board is wired for 8 N-MOS commons, but a chip is set to "
                              "P-MOS or to 16, so its picture is dark or scrambled; send command "
                              "0x20");
}

}  // namespace ledcade
