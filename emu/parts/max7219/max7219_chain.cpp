#include "emu/parts/max7219/max7219_chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/parts/common/led_colour.hpp"

namespace ledcade::max7219 {
namespace {

constexpr Time kShortestPulse = 50 * kNanosecond;  // of CLK either way, and of CS high
constexpr Time kSetUp = 25 * kNanosecond;
constexpr Time kLoadToClock = 50 * kNanosecond;
// Fewer are the edges of pins that are being set up.
constexpr int kFewestBitsMeant = 8;

}  // namespace

Chain::Chain(Circuit& circuit, const Wiring& wiring, const Options& options)
    : circuit_(circuit),
      name_(wiring.name),
      data_(wiring["DIN"]),
      clock_(wiring["CLK"]),
      load_(wiring["CS"]),
      layout_(options),
      light_(colour_of(options).light),
      power_on_(circuit.now()),
      chips_(layout_.modules) {
  circuit.nets.listen(*this, data_.mask | clock_.mask | load_.mask);
}

Picture Chain::picture() const {
  const int length = kDigits * layout_.modules;
  Picture picture = layout_.digits ? Picture(8, length) : Picture(length, kDigits);
  for (int module = 0; module < layout_.modules; ++module) {
    const Chip& chip = chips_[module];
    for (int digit = 0; digit < kDigits; ++digit) {
      const std::uint8_t lines = chip.lines(digit);
      for (int bit = 0; bit < 8; ++bit) {
        const Led led = layout_.place_of(module, digit, bit);
        if ((lines >> bit & 1) != 0) picture.at(led.x, led.y).red = chip.brightness();
      }
    }
  }
  return picture;
}

Look Chain::look() const {
  return {.emitters = {light_},
          .tile = 8,
          .form = layout_.digits ? Look::Form::Digits : Look::Form::Leds};
}

std::optional<PictureFlaw> Chain::flaw() const {
  const auto dark = [](std::string_view cause, bool may_be_meant = false) {
    return PictureFlaw{fmt::format("the LEDs are dark: {}", cause), may_be_meant};
  };
  if (state_.clock_rose_at == kLongAgo) return dark("CLK has never risen");
  if (state_.last_bits == 0) return dark("CS has never risen after a clock");
  if (std::ranges::none_of(chips_, [](const Chip& chip) { return chip.awake() || chip.testing(); }))
    return dark("a MAX7219 is shut down until it gets the word 0x0c01", state_.was_awake);
  if (std::ranges::any_of(chips_, &Chip::testing))
    return PictureFlaw{"a module is in its display test, which the word 0x0f00 ends", true};
  if (state_.last_bits != std::int64_t{kWordBits} * layout_.modules) {
    return PictureFlaw{
        fmt::format("the last frame had {} bits, and with modules = {} the chain holds {}",
                    state_.last_bits, layout_.modules, kWordBits * layout_.modules),
        true};
  }
  const auto hides_digits = [](const Chip& chip) {
    return std::any_of(&chip.registers[chip.digits_scanned() + 1], &chip.registers[kDigits + 1],
                       [](std::uint8_t data) { return data != 0; });
  };
  if (std::ranges::none_of(chips_, hides_digits)) return std::nullopt;
  return PictureFlaw{
      "digit registers beyond the scan limit are dark; the word 0x0b07 scans all eight", true};
}

void Chain::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(chips_);
}

void Chain::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    // What a pin rests at when the power comes on is no edge.
    if (sample.time != power_on_) {
      check_timing(sample.time, before, sample.levels);
      if (load_.fell(before, sample.levels)) state_.selected_anew = true;
      // DIN needs no hold time, and CS may rise together with the last clock.
      if (clock_.rose(before, sample.levels)) shift(data_.in(before));
      if (load_.rose(before, sample.levels)) load(sample.time);
    }
    before = sample.levels;
  }
}

// While CS is high the bus may be another chip's, at any speed: those bits are shifted out again.
void Chain::check_timing(Time time, NetMask before, NetMask after) {
  const bool meant = !load_.in(before);
  if (clock_.rose(before, after)) {
    if (meant) {
      require(time, state_.clock_fell_at, kShortestPulse, "clock", "CLK is low for");
      require(time, state_.data_moved_at, kSetUp, "set-up", "DIN's set-up before CLK rises is");
    }
    if (state_.last_bits >= kFewestBitsMeant)
      require(time, state_.loaded_at, kLoadToClock, "load", "CS's rise to CLK's next is");
    state_.clock_rose_at = time;
  } else if (clock_.fell(before, after)) {
    if (meant && state_.bits > 1)
      require(time, state_.clock_rose_at, kShortestPulse, "clock", "CLK is high for");
    state_.clock_fell_at = time;
  }
  if (load_.fell(before, after) && state_.last_bits >= kFewestBitsMeant)
    require(time, state_.loaded_at, kShortestPulse, "load-pulse", "CS is high for");
  if (data_.in(before ^ after)) state_.data_moved_at = time;
}

void Chain::require(Time time, Time since, Time shortest, std::string_view key,
                    std::string_view what) {
  if (time - since >= shortest) return;
  const std::string own_key = fmt::format("{}.{}", name_, key);
  if (circuit_.warnings.has(own_key)) return;
  circuit_.warnings.raise(time, own_key,
                          fmt::format("{}: {} {}, but the MAX7219 needs at least {}{}", name_, what,
                                      format_duration(time - since), format_duration(shortest),
                                      key == "clock" ? "; clock it at 10 MHz or less" : ""));
}

void Chain::shift(bool bit) {
  for (Chip& chip : chips_) {
    const bool out = (chip.shifted & 0x8000) != 0;
    chip.shifted =
        static_cast<std::uint16_t>(chip.shifted << 1 | (std::exchange(bit, out) ? 1 : 0));
  }
  state_.bits = std::exchange(state_.selected_anew, false) ? 1 : state_.bits + 1;
}

void Chain::load(Time time) {
  for (Chip& chip : chips_) {
    chip.load();
    state_.was_awake = state_.was_awake || chip.awake();
  }
  state_.loaded_at = time;
  const std::int64_t bits = std::exchange(state_.bits, 0);
  if (bits == 0) return;
  state_.last_bits = bits;
  const int whole = kWordBits * layout_.modules;
  if (bits < kFewestBitsMeant || bits >= whole || bits % kWordBits == 0) return;
  circuit_.warnings.raise(
      time, name_ + ".frame",
      fmt::format(
          "{}: CS rises after {} bits, so a chip loads parts of two words; keep it low for all {}",
          name_, bits, whole));
}

}  // namespace ledcade::max7219
