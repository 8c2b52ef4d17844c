#include "emu/parts/common/chain_gauge.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {
namespace {

// A pipeline adds a few clocks, and a walking bit needs only one.
constexpr std::int64_t kSlack = 8;

}  // namespace

// A driver may latch a row in pieces while it is dark.
void ChainGauge::latch() {
  if (unlatched_ == 0) return;
  unshown_ = unlatched_ >= kLength ? unlatched_ : unshown_ + unlatched_;
  lost_ = std::exchange(first_, {});
  unlatched_ = 0;
  was_latched_ = true;
}

std::string ChainGauge::describe(std::string_view clock, std::string_view outputs) const {
  return fmt::format("{} rises {} time{} for each latch, but there are 32 {}, so {}", clock, shown_,
                     shown_ == 1 ? "" : "s", outputs,
                     shown_ > kLength
                         ? "only the last 32 bits show, and a larger picture is cropped"
                         : "the rest show what earlier latches had");
}

bool ChainGauge::judge(Bits latched) {
  repeats_ = unshown_ == shown_ ? std::min(repeats_ + 1, kEvidence) : 1;
  shown_ = std::exchange(unshown_, 0);
  if (!misfits()) return false;
  if (shown_ < kLength)
    return shown_ >= kSlack &&
           std::ranges::any_of(latched, [](std::uint32_t bits) { return bits != 0; });
  // A clock that never stops shifts in a level that rests, or the same row again.
  for (std::size_t n = 0; n < latched.size() && shown_ >= kLength + kSlack; ++n) {
    if (lost_[n] != 0 && ~lost_[n] != 0 && lost_[n] != latched[n]) return true;
  }
  return false;
}

}  // namespace ledcade
