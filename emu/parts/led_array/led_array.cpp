#include "emu/parts/led_array/led_array.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade {
namespace {

constexpr Time kShortestShift = 50 * kNanosecond;
constexpr std::array<std::string_view, 2> kChainNames{"rows", "columns"};

}  // namespace

LedArray::LedArray(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit), name_(wiring.name), exposure_(kSide, kSide, circuit.now()) {
  NetMask watched = 0;
  for (std::size_t n = 0; n < pins_.size(); ++n) {
    pins_[n] = {wiring[kPins[4 * n]], wiring[kPins[4 * n + 1]], wiring[kPins[4 * n + 2]],
                wiring[kPins[4 * n + 3]]};
    watched |= pins_[n].clock.mask | pins_[n].latch.mask | pins_[n].dark.mask;
  }
  circuit.nets.listen(*this, watched);
  change_drive({circuit.now(), circuit.nets.last_levels()});
}

Picture LedArray::picture() const {
  std::array<Exposure::Lit, kSide> room{};
  const std::vector<std::uint8_t> levels = exposure_.levels(circuit_.now(), lit_leds(room));
  Picture picture(kSide, kSide);
  for (std::size_t n = 0; n < levels.size(); ++n)
    picture.pixels[n ^ (kSide - 1)] = {levels[n], levels[n], levels[n]};
  return picture;
}

void LedArray::copy_state(StateCopier& copier) {
  copier.copy(state_);
  exposure_.copy_state(copier);
}

Look LedArray::look() const {
  constexpr Light kGold{1.15F, 0.5F, 0.02F};
  return {.emitters = {kGold, Light{}, Light{}}};
}

std::optional<PictureFlaw> LedArray::flaw() const {
  for (std::size_t n = 0; n < pins_.size(); ++n) {
    const Chain& chain = state_.chains[n];
    const auto dark = [&](std::size_t pin, std::string_view lack, bool may_be_meant = false) {
      return PictureFlaw{fmt::format("the LEDs are dark: {} {}", kPins[4 * n + pin], lack),
                         may_be_meant};
    };
    if (!chain.gauge.clocked()) return dark(1, "has never risen");
    if (!chain.gauge.latched()) return dark(2, "has never been high after a clock");
    if (!chain.was_enabled) return dark(3, "has never been low after a latch");
    if (chain.were_on == 0) return dark(0, "has been low for all that was shown", n == 1);
  }
  const bool lit = rows().read(&Stp16::outputs) != 0 && columns().read(&Stp16::outputs) != 0;
  if (!lit && state_.lit_until == kLongAgo)
    return PictureFlaw{"the LEDs are dark: a row and a column have never been on together"};
  if (!lit && circuit_.now() - state_.lit_until > RefreshFinder::kLongestRefresh) {
    return PictureFlaw{
        fmt::format("the LEDs have been dark since {}", format_moment(state_.lit_until)), true};
  }
  if (columns().gauge.misfits())
    return PictureFlaw{columns().gauge.describe("COL_CLK", "columns"), true};
  const int rows_lit = std::popcount(rows().were_on);
  if (rows_lit == kSide) return std::nullopt;
  return PictureFlaw{fmt::format("only {} of the 32 rows of LEDs have been lit", rows_lit), true};
}

void LedArray::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    bool drive_may_change = false;
    for (std::size_t n = 0; n < pins_.size(); ++n) {
      const ChainPins& pins = pins_[n];
      // Data that moves with the clock's edge comes too late for it.
      if (pins.clock.rose(before, sample.levels))
        shift(state_.chains[n], sample.time, pins.data.in(before));
      drive_may_change |= pins.latch.in(sample.levels) || pins.dark.in(before ^ sample.levels);
    }
    if (drive_may_change) change_drive(sample);
    before = sample.levels;
  }
}

void LedArray::shift(Chain& chain, Time time, bool data) {
  chain.far.shift(chain.near.shift(data));
  chain.gauge.clock(std::array{chain.read(&Stp16::shifted)});
  const Time period = time - std::exchange(chain.clocked_at, time);
  if (period >= kShortestShift || circuit_.warnings.has(name_ + ".clock")) return;
  circuit_.warnings.raise(
      time, name_ + ".clock",
      fmt::format("{}: a clock rises twice within {}, but the chains take 20 MHz at most", name_,
                  format_duration(period)));
}

void LedArray::change_drive(const Sample& sample) {
  std::array<Exposure::Lit, kSide> room;
  const std::span<const Exposure::Lit> lit = lit_leds(room);
  exposure_.add(sample.time, lit);
  if (!lit.empty() && lit[0].leds != 0) state_.lit_until = sample.time;
  const std::uint32_t old_rows = rows().read(&Stp16::latched);
  for (std::size_t n = 0; n < pins_.size(); ++n) {
    for (Stp16* chip : {&state_.chains[n].near, &state_.chains[n].far})
      chip->set_pins(pins_[n].latch.in(sample.levels), pins_[n].dark.in(sample.levels));
    gauge_chain(n, sample);
  }
  const bool left_row = old_rows != 0 && old_rows != rows().read(&Stp16::latched);
  if ((left_row && exposure_.leave_row(std::countl_zero(old_rows))) || exposure_.overdue())
    exposure_.end_refresh();
}

void LedArray::gauge_chain(std::size_t n, const Sample& sample) {
  Chain& chain = state_.chains[n];
  if (pins_[n].latch.in(sample.levels)) chain.gauge.latch();
  if (pins_[n].dark.in(sample.levels)) return;
  chain.was_enabled = chain.gauge.latched();
  chain.were_on |= chain.read(&Stp16::outputs);
  if (!chain.gauge.show(std::array{chain.read(&Stp16::outputs)})) return;
  const std::string key = fmt::format("{}.{}", name_, kChainNames[n]);
  if (circuit_.warnings.has(key)) return;
  circuit_.warnings.raise(
      sample.time, key,
      fmt::format("{}: {}", name_, chain.gauge.describe(kPins[4 * n + 1], kChainNames[n])));
}

std::span<const Exposure::Lit> LedArray::lit_leds(std::array<Exposure::Lit, kSide>& room) const {
  std::size_t count = 0;
  for (std::uint32_t lit = rows().read(&Stp16::outputs); lit != 0; lit &= lit - 1)
    room[count++] = {static_cast<std::size_t>(kSide - 1 - std::countr_zero(lit)),
                     columns().read(&Stp16::outputs)};
  return std::span(room).first(count);
}

}  // namespace ledcade
