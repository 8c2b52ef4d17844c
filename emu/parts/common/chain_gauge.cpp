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
  unshown_ = unlatched_ >= length_ ? unlatched_ : unshown_ + unlatched_;
  lost_ = std::exchange(first_, {});
  unlatched_ = 0;
  was_latched_ = true;
}

std::string ChainGauge::describe(std::string_view clock, std::string_view outputs) const {
  return fmt::format(
      "{} rises {} time{} for each latch, but there are {} {}, so {}", clock, shown_,
      shown_ == 1 ? "" : "s", length_, outputs,
      shown_ > length_
          ? fmt::format("only the last {} bits show, and a larger picture is cropped", length_)
          : "the rest show what earlier latches had");
}

bool ChainGauge::judge(Bits latched) {
  repeats_ = unshown_ == shown_ ? std::min(repeats_ + 1, kEvidence) : 1;
  shown_ = std::exchange(unshown_, 0);
  if (!misfits()) return false;
  if (shown_ < length_)
    return shown_ >= kSlack &&
           std::ranges::any_of(latched, [](std::uint32_t bits) { return bits != 0; });
  const std::uint32_t full = ~0U << std::max<std::int64_t>(32 - length_, 0);
  // A clock that never stops shifts in a level that rests, or the same row again.
  for (std::size_t n = 0; n < latched.size() && shown_ >= length_ + kSlack; ++n) {
    if (lost_[n] != 0 && lost_[n] != full && lost_[n] != latched[n]) return true;
  }
  return false;
}

}  // namespace ledcade
