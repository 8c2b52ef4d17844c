#include "emu/parts/hub75_panel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade {
namespace {

using hub75::kRowPairs;
using hub75::kSide;

constexpr Time kShortestClock = 40 * kNanosecond;
constexpr Time kLongestExposure = RefreshFinder::kLongestRefresh;
// Address pins seldom move at one instant, and the rows that they pass on the way are no visits.
constexpr Time kShortestWorkedVisit = kMicrosecond;
constexpr Time kShortestIdleVisit = 50 * kMicrosecond;

}  // namespace

void Hub75Panel::Exposure::add(const Drive& drive, Time from, Time until) {
  const auto nanoseconds = static_cast<std::uint32_t>(
      std::min(until / kNanosecond - from / kNanosecond, kSecond / kNanosecond));
  length += nanoseconds;
  if (!drive.lit) return;
  rows[drive.row] += nanoseconds;
  // A table of bits, where a shift would keep the compiler from doing several columns at once.
  static constexpr auto kBits = [] {
    std::array<std::uint32_t, kSide> bits{};
    for (int x = 0; x < kSide; ++x) bits[x] = 1U << x;
    return bits;
  }();
  for (std::size_t pin = 0; pin < drive.latched.size(); ++pin) {
    const std::uint32_t columns = drive.latched[pin];
    std::array<std::uint32_t, kSide>& sums = leds[drive.row][pin];
    for (int x = 0; x < kSide && columns != 0; ++x)
      sums[x] += (columns & kBits[x]) != 0 ? nanoseconds : 0;
  }
}

Hub75Panel::Levels Hub75Panel::Exposure::levels() const {
  const double scale = 255.0 * kRowPairs / std::max(length, 1U);
  Levels levels{};
  for (std::size_t row = 0; row < leds.size(); ++row) {
    for (std::size_t pin = 0; pin < leds[row].size(); ++pin) {
      std::ranges::transform(leds[row][pin], levels[row][pin].begin(), [&](std::uint32_t on) {
        return static_cast<std::uint8_t>(std::min(on * scale + 0.5, 255.0));
      });
    }
  }
  return levels;
}

Hub75Panel::Hub75Panel(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit), name_(wiring.name), pins_(wiring) {
  circuit.nets.listen(*this, pins_.all);
  state_.drive.row = pins_.row_in(circuit.nets.last_levels());
  state_.drive.lit = !pins_.dark.in(circuit.nets.last_levels());
  state_.exposed_until = state_.row_began = circuit.now();
  state_.finder = RefreshFinder(kRowPairs, circuit.now());
}

// With no refresh yet, or none for long, it is the light so far.
Picture Hub75Panel::picture() const {
  const Time unchanged = circuit_.now() - state_.exposed_until;
  Levels levels = state_.levels;
  if (state_.last.length == 0 ||
      state_.exposure.length * kNanosecond + unchanged > kLongestExposure) {
    Exposure exposure = unchanged > kLongestExposure ? Exposure() : state_.exposure;
    exposure.add(state_.drive, state_.exposed_until, circuit_.now());
    levels = exposure.levels();
  }
  Picture picture(kSide, kSide);
  for (int y = 0; y < kSide; ++y) {
    const auto* colours = &levels[y % kRowPairs][y < kSide / 2 ? 0 : 3];
    for (int x = 0; x < kSide; ++x)
      picture.at(x, y) = {colours[0][x], colours[1][x], colours[2][x]};
  }
  return picture;
}

Look Hub75Panel::look() const {
  return {.emitters = {Light{1, 0.004F, 0.004F}, Light{0.004F, 0.92F, 0.02F},
                       Light{0.012F, 0.035F, 1.05F}}};
}

void Hub75Panel::on_samples(NetMask before, std::span<const Sample> samples) {
  const NetMask controls = pins_.latch.mask | pins_.dark.mask | pins_.address_mask;
  for (const Sample& sample : samples) {
    const bool clocked = pins_.clock.rose(before, sample.levels);
    // Data that moves with the clock's edge comes too late for it, as from a flip-flop.
    if (clocked) shift(sample.time, before);
    if (((before ^ sample.levels) & controls) != 0 || (clocked && pins_.latch.in(sample.levels)))
      change_drive(sample.time, before, sample.levels);
    before = sample.levels;
  }
}

template <typename Compose>
void Hub75Panel::warn(Time time, std::string_view key, Compose compose) {
  const std::string own_key = fmt::format("{}.{}", name_, key);
  if (!circuit_.warnings.has(own_key))
    circuit_.warnings.raise(time, own_key, fmt::format("{}: {}", name_, compose()));
}

void Hub75Panel::shift(Time time, NetMask levels) {
  for (std::size_t pin = 0; pin < pins_.colours.size(); ++pin) {
    std::uint32_t& columns = state_.drive.shifted[pin];
    columns = columns >> 1 | (pins_.colours[pin].in(levels) ? 1U << 31 : 0);
  }
  state_.row_worked = true;
  if (const Time period = time - std::exchange(state_.clocked_at, time); period < kShortestClock) {
    warn(time, "clock", [&] {
      return fmt::format("CLK rises twice within {}, but the panel takes 25 MHz at most",
                         format_duration(period));
    });
  }
}

void Hub75Panel::change_drive(Time time, NetMask before, NetMask after) {
  Drive& drive = state_.drive;
  state_.exposure.add(drive, std::exchange(state_.exposed_until, time), time);
  if (drive.lit) {
    for (const std::uint32_t columns : drive.latched) state_.finder.note_content(columns);
  }
  const bool was_lit = std::exchange(drive.lit, !pins_.dark.in(after));
  const bool stays_lit = was_lit && drive.lit;

  if (const unsigned row = pins_.row_in(after); row != drive.row) {
    if (stays_lit)
      warn(time, "row", [] {
        return "the row changes while OE is low, which shows as ghosting; raise OE first";
      });
    leave_row(time);
    drive.row = row;
  }
  if (pins_.latch.in(after)) {
    if (stays_lit && (!pins_.latch.in(before) || drive.latched != drive.shifted)) {
      warn(time, "latch",
           [] { return "LAT is high while OE is low, which shows as ghosting; raise OE first"; });
    }
    drive.latched = drive.shifted;
    state_.row_worked = true;
  }
  if (state_.exposure.length * kNanosecond > kLongestExposure) end_exposure(time);
}

void Hub75Panel::leave_row(Time time) {
  const Time lasted = time - std::exchange(state_.row_began, time);
  if (lasted <
      (std::exchange(state_.row_worked, false) ? kShortestWorkedVisit : kShortestIdleVisit))
    return;
  ++state_.rows_left;
  if (state_.finder.leave_row(state_.drive.row, time)) end_exposure(time);
}

void Hub75Panel::end_exposure(Time time) {
  const Exposure& exposure = state_.exposure;
  const Time length = exposure.length * kNanosecond;
  // The first includes the driver's start-up, and one with no scan in it is a driver at rest.
  if (length > RefreshFinder::kLongestSteady && state_.last.length != 0 && state_.rows_left > 1) {
    warn(time, "refresh", [&] {
      return fmt::format("a refresh takes {}{}, which flickers; scan at 60 Hz or more",
                         length > kLongestExposure ? "over " : "",
                         format_duration(std::min(length, kLongestExposure)));
    });
  }
  state_.levels = exposure.levels();
  state_.last.length = length;
  std::ranges::transform(exposure.rows, state_.last.lit.begin(),
                         [](std::uint32_t lit) { return lit * kNanosecond; });
  state_.exposure = {};
  state_.rows_left = 0;
}

}  // namespace ledcade
