#include "emu/parts/hub75/hub75_panel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kColours = hub75::kColourPins.size();
constexpr Time kShortestClock = 40 * kNanosecond;
constexpr Time kLongestExposure = RefreshFinder::kLongestRefresh;
// Address pins seldom move at one instant, and the rows that they pass on the way are no visits.
constexpr Time kShortestWorkedVisit = kMicrosecond;
constexpr Time kShortestIdleVisit = 50 * kMicrosecond;

}  // namespace

Hub75Panel::Hub75Panel(Circuit& circuit, const Wiring& wiring, hub75::Size size)
    : circuit_(circuit),
      name_(wiring.name),
      size_(size),
      pins_(wiring, size),
      exposure_(size.row_pairs() * size.blocks() * kColours, size.row_pairs(), circuit.now()),
      shifted_(size.blocks()),
      latched_(size.blocks()) {
  circuit.nets.listen(*this, pins_.all);
  state_.gauge = ChainGauge(size.width);
  state_.drive.row = pins_.row_in(circuit.nets.last_levels());
  state_.drive.lit = !pins_.dark.in(circuit.nets.last_levels());
  state_.changed_at = state_.row_began = circuit.now();
}

Picture Hub75Panel::picture() const {
  constexpr std::size_t kGroup = Exposure::kGroupSize;
  Room room{};
  const std::vector<std::uint8_t> levels = exposure_.levels(circuit_.now(), lit_leds(room));
  Picture picture(size_.width, size_.height);
  for (int y = 0; y < size_.height; ++y) {
    const std::size_t first_block = y % size_.row_pairs() * size_.blocks();
    const std::size_t red_pin = y < size_.height / 2 ? 0 : 3;
    for (int x = 0; x < size_.width; ++x) {
      const std::size_t place = size_.place_of(x);
      const std::size_t group = (first_block + place / kGroup) * kColours + red_pin;
      const std::uint8_t* red = &levels[group * kGroup + place % kGroup];
      picture.at(x, y) = {red[0], red[kGroup], red[2 * kGroup]};
    }
  }
  return picture;
}

void Hub75Panel::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(shifted_);
  copier.copy(latched_);
  exposure_.copy_state(copier);
}

std::span<const Exposure::Lit> Hub75Panel::lit_leds(Room& room) const {
  if (!state_.drive.lit) return {};
  const std::size_t first_group = state_.drive.row * latched_.size() * kColours;
  std::size_t count = 0;
  for (const hub75::Columns& block : latched_) {
    for (const std::uint32_t leds : block) {
      room[count] = {first_group + count, leds};
      ++count;
    }
  }
  return std::span(room).first(count);
}

bool Hub75Panel::latches_colour() const {
  return std::ranges::any_of(latched_,
                             [](const hub75::Columns& block) { return block != hub75::Columns{}; });
}

Look Hub75Panel::look() const {
  return {.emitters = {Light{1, 0.004F, 0.004F}, Light{0.004F, 0.92F, 0.02F},
                       Light{0.012F, 0.035F, 1.05F}}};
}

std::optional<PictureFlaw> Hub75Panel::flaw() const {
  const Drive& drive = state_.drive;
  const auto dark = [](std::string_view cause, bool may_be_meant = false) {
    return PictureFlaw{fmt::format("the panel is dark: {}", cause), may_be_meant};
  };
  if (!state_.gauge.clocked()) return dark("CLK has never risen");
  if (!state_.gauge.latched()) return dark("LAT has never been high after a clock");
  if (!drive.lit && state_.rows_lit == 0) return dark("OE has never been low after a latch");
  if (!state_.was_coloured && !(drive.lit && latches_colour()))
    return dark("R1, G1, B1, R2, G2 and B2 have been low for every row that was lit", true);
  if (!drive.lit && circuit_.now() - state_.lit_until > kLongestExposure)
    return dark(fmt::format("OE has been high since {}", format_moment(state_.lit_until)), true);

  const int rows = std::popcount(state_.rows_lit | (drive.lit ? 1U << drive.row : 0));
  std::vector<std::string> still;
  for (std::size_t n = 0; n < size_.address_lines(); ++n) {
    if (!pins_.address[n].in(state_.moved)) still.emplace_back(1, hub75::kAddressPins[n]);
  }
  const std::string few =
      fmt::format("only {} of the panel's {} rows have been lit", 2 * rows, size_.height);
  if (!still.empty()) {
    return PictureFlaw{fmt::format("{}: it has a 1/{} scan, but {} {} never changed", few,
                                   size_.row_pairs(), join(still),
                                   still.size() == 1 ? "has" : "have")};
  }
  if (state_.gauge.misfits()) return PictureFlaw{state_.gauge.describe("CLK", "columns"), true};
  // A driver may leave out rows that are black.
  if (2 * rows == size_.height) return std::nullopt;
  return PictureFlaw{few, true};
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
  hub75::Columns* block = shifted_.data();
  for (; block != &shifted_.back(); ++block) {
    for (std::size_t pin = 0; pin < kColours; ++pin)
      block[0][pin] = block[0][pin] >> 1 | block[1][pin] << 31;
  }
  for (std::size_t pin = 0; pin < kColours; ++pin)
    (*block)[pin] = (*block)[pin] >> 1 | (pins_.colours[pin].in(levels) ? 1U << 31 : 0);
  if (const int lacking = size_.place_of(0); lacking != 0) {
    for (std::uint32_t& columns : shifted_.front()) columns &= ~0U << lacking;
  }
  state_.gauge.clock(*block);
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
  Room room;
  exposure_.add(time, lit_leds(room));
  const Time lasted = time - std::exchange(state_.changed_at, time);
  if (drive.lit) {
    state_.lit[drive.row] += lasted;
    state_.was_coloured = state_.was_coloured || latches_colour();
    if (state_.gauge.latched()) state_.rows_lit |= 1U << drive.row;
    state_.lit_until = time;
    if (pins_.next_address.wired()) watch_next_address(time, before);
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
    state_.moved |= before ^ after;
  }
  if (pins_.latch.in(after)) {
    if (stays_lit && (!pins_.latch.in(before) || latched_ != shifted_)) {
      warn(time, "latch",
           [] { return "LAT is high while OE is low, which shows as ghosting; raise OE first"; });
    }
    std::ranges::copy(shifted_, latched_.begin());
    state_.gauge.latch();
    state_.row_worked = true;
  }
  if (drive.lit && state_.gauge.show(latched_.back())) warn_of_width(time);
  if (exposure_.overdue()) end_exposure(time);
}

void Hub75Panel::warn_of_width(Time time) {
  warn(time, "width", [&] { return state_.gauge.describe("CLK", "columns"); });
}

void Hub75Panel::watch_next_address(Time time, NetMask levels) {
  if (!state_.gauge.latched() || !latches_colour()) return;
  auto& seen = state_.lit_at_next_address;
  if (std::exchange(seen[pins_.next_address.in(levels) ? 1 : 0], true) || seen[0] != seen[1])
    return;
  warn(time, "height", [&] {
    return fmt::format(
        "{0} changes, as for {1} rows; with {2}, some are drawn over others, so set height = {1}",
        hub75::kAddressPins[size_.address_lines()], 2 * size_.height, size_.height);
  });
}

void Hub75Panel::leave_row(Time time) {
  const Time lasted = time - std::exchange(state_.row_began, time);
  if (lasted <
      (std::exchange(state_.row_worked, false) ? kShortestWorkedVisit : kShortestIdleVisit))
    return;
  ++state_.rows_left;
  if (exposure_.leave_row(state_.drive.row)) end_exposure(time);
}

void Hub75Panel::end_exposure(Time time) {
  const Time length = exposure_.length();
  // The first includes the driver's start-up, and one with no scan in it is a driver at rest.
  if (length > RefreshFinder::kLongestSteady && refresh() != 0 && state_.rows_left > 1) {
    warn(time, "refresh", [&] {
      return fmt::format("a refresh takes {}{}, which flickers; scan at 60 Hz or more",
                         length > kLongestExposure ? "over " : "",
                         format_duration(std::min(length, kLongestExposure)));
    });
  }
  exposure_.end_refresh();
  state_.last_lit = std::exchange(state_.lit, {});
  state_.rows_left = 0;
}

}  // namespace ledcade
