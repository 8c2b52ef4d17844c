#include "emu/core/time.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

struct Unit {
  std::string_view name;
  Time length;
};

constexpr std::array kUnits{Unit{"s", kSecond}, Unit{"ms", kMillisecond}, Unit{"us", kMicrosecond},
                            Unit{"ns", kNanosecond}};

}  // namespace

std::optional<Time> parse_duration(std::string_view text) {
  const std::string lower = to_lower(trim(text));
  const std::size_t unit_start = lower.find_first_of("mnus");
  if (unit_start == std::string::npos) return std::nullopt;
  for (const Unit& unit : kUnits) {
    if (lower.substr(unit_start) != unit.name) continue;
    const std::optional<Time> time = parse_decimal(trim(lower.substr(0, unit_start)), unit.length);
    if (time && *time >= 0 && *time <= kLongestRun) return time;
  }
  return std::nullopt;
}

std::string format_duration(Time duration) {
  Unit best = kUnits.back();
  for (const Unit& unit : kUnits) {
    if (std::abs(duration) < unit.length) continue;
    best = unit;
    break;
  }
  const double count = static_cast<double>(duration) / static_cast<double>(best.length);
  return fmt::format("{:.5g} {}", count, best.name);
}

std::string format_moment(Time time) {
  return fmt::format("{}.{:03} {:03} {:03} s", time / kSecond, time / kMillisecond % 1000,
                     time / kMicrosecond % 1000, time / kNanosecond % 1000);
}

}  // namespace ledcade
