#include "emu/parts/common/exposure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade {

std::string describe_refresh(Time length) {
  return length == 0 ? "no refresh yet"
                     : fmt::format("{:.1f} refreshes a second", 1 / to_seconds(length));
}

Exposure::Exposure(std::size_t groups, unsigned rows, Time now)
    : rows_(rows), state_{{rows, now}, now}, growing_(groups * kGroupSize), shown_(growing_) {}

void Exposure::add(Time until, std::span<const Lit> lit) {
  state_.nanoseconds += expose(growing_, until, lit);
  state_.until = until;
  for (const Lit& group : lit) state_.finder.note_content(group.leds);
}

void Exposure::end_refresh() {
  state_.last_nanoseconds = std::exchange(state_.nanoseconds, 0);
  shown_.swap(growing_);
  std::ranges::fill(growing_, 0);
}

std::vector<std::uint8_t> Exposure::levels(Time now, std::span<const Lit> lit) const {
  const Time unchanged = now - state_.until;
  OnTimes on_times = shown_;
  std::uint32_t nanoseconds = state_.last_nanoseconds;
  if (nanoseconds == 0 || length() + unchanged > RefreshFinder::kLongestRefresh) {
    const bool forgotten = unchanged > RefreshFinder::kLongestRefresh;
    on_times = forgotten ? OnTimes(growing_.size()) : growing_;
    nanoseconds = (forgotten ? 0 : state_.nanoseconds) + expose(on_times, now, lit);
  }
  const double scale = 255.0 * rows_ / std::max(nanoseconds, 1U);
  std::vector<std::uint8_t> levels(on_times.size());
  std::ranges::transform(on_times, levels.begin(), [&](std::uint32_t on) {
    return static_cast<std::uint8_t>(std::min(on * scale + 0.5, 255.0));
  });
  return levels;
}

void Exposure::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(growing_);
  copier.copy(shown_);
}

std::uint32_t Exposure::expose(OnTimes& on_times, Time until, std::span<const Lit> lit) const {
  // A table of bits, where a shift would keep the compiler from doing several LEDs at once.
  static constexpr auto kBits = [] {
    std::array<std::uint32_t, kGroupSize> bits{};
    for (std::size_t n = 0; n < kGroupSize; ++n) bits[n] = 1U << n;
    return bits;
  }();
  const auto nanoseconds = static_cast<std::uint32_t>(
      std::min(until / kNanosecond - state_.until / kNanosecond, kSecond / kNanosecond));
  for (const auto [group, leds] : lit) {
    std::uint32_t* const sums = &on_times[group * kGroupSize];
    for (std::size_t n = 0; n < kGroupSize && leds != 0; ++n)
      sums[n] += (leds & kBits[n]) != 0 ? nanoseconds : 0;
  }
  return nanoseconds;
}

}  // namespace ledcade
