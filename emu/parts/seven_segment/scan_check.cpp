#include "emu/parts/seven_segment/scan_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "emu/parts/common/glow.hpp"

namespace ledcade::seven_segment {
namespace {

// A slower scan is meant to be seen.
constexpr Time kLongestScan = 100 * kMillisecond;
// Under a fiftieth of a segment's light is lost in the glow of its neighbours.
constexpr int kFaintestGhost = 50;
// One ghost in a scan of all the digits outweighs the good turns, and it takes several scans.
constexpr int kWeightOfGhost = kMostDigits + 1;
constexpr int kEvidenceOfGhosts = 8 * kWeightOfGhost;
constexpr int kEvidenceOfSlowness = 8;

}  // namespace

void ScanCheck::follow(Time time, Shown shown, Warnings& warnings, const std::string& name) {
  hold(time - std::exchange(changed_at_, time));
  if (std::exchange(shown_, shown).digits == shown.digits) return;
  end_turn();
  begin_turn(time, shown.digits);
  if (ghosts_ >= kEvidenceOfGhosts) {
    ghosts_ = 0;
    warnings.raise(time, name + ".ghost",
                   name +
                       ": a digit is on while the segments are still or already another's, which "
                       "shows as ghosting; turn the digits off while the segments change");
  }
  if (slow_turns_ >= kEvidenceOfSlowness) {
    slow_turns_ = 0;
    warnings.raise(
        time, name + ".refresh",
        fmt::format("{}: a scan of the digits takes {}, which flickers; scan at 60 Hz or more",
                    name, format_duration(period_)));
  }
}

bool ScanCheck::Turn::shows_ghost(const Held& end, const Turn& neighbour) const {
  return end.pattern == neighbour.longest.pattern && (end.pattern & ~longest.pattern) != 0 &&
         longest.pattern != 0 && end.length >= length / kFaintestGhost;
}

void ScanCheck::hold(Time length) {
  if (length == 0) return;
  turn_.last = {shown_.pattern, length};
  if (turn_.length == 0) turn_.first = turn_.last;
  if (length > turn_.longest.length) turn_.longest = turn_.last;
  turn_.length += length;
}

// Digits that overlap for a moment, as their pins change one by one, make no turn.
void ScanCheck::end_turn() {
  if (!std::has_single_bit(turn_.digits) || turn_.length == 0) return;
  const Turn before = std::exchange(last_turn_, turn_);
  if (before.digits == turn_.digits) return;
  const bool ghost =
      turn_.shows_ghost(turn_.first, before) || before.shows_ghost(before.last, turn_);
  ghosts_ = ghost ? ghosts_ + kWeightOfGhost : std::max(ghosts_ - 1, 0);
}

void ScanCheck::begin_turn(Time time, std::uint16_t digits) {
  turn_ = {.digits = digits};
  if (!std::has_single_bit(digits) || digits == last_turn_.digits) return;
  const Time last = std::exchange(began_[std::countr_zero(digits)], time);
  if (last == 0) return;
  period_ = time - last;
  slow_turns_ = period_ > Glow::kPersistence && period_ <= kLongestScan ? slow_turns_ + 1 : 0;
}

}  // namespace ledcade::seven_segment
