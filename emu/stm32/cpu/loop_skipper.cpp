#include "emu/stm32/cpu/loop_skipper.hpp"

#include <cstring>

namespace ledcade::stm32 {
namespace {

// In cycles. Each failure doubles the rest, so that busy firmware hardly pays for the looking.
constexpr std::int64_t kShortestRest = 64;
constexpr std::int64_t kLongestRest = 1 << 19;
constexpr std::int64_t kLeastGain = 400;
constexpr std::int64_t kBytesComparedInACycle = 32;
constexpr int kMostBlocksInATurn = 250;

bool same_bytes(std::span<const std::byte> a, std::span<const std::byte> b) {
  return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size()) == 0;
}

}  // namespace

LoopSkipper::LoopSkipper(std::span<const std::byte> variables, bool enabled)
    : variables_(variables), enabled_(enabled), rest_(kShortestRest) {
  rest_from(0);
}

std::int64_t LoopSkipper::look(const Moment& moment, const Clock& clock) {
  if (phase_ == Phase::Resting) {
    const auto cost = std::ssize(variables_) + std::ssize(moment.stack);
    if (moment.horizon - moment.cycle < kLeastGain + cost / kBytesComparedInACycle)
      return give_up(moment.cycle);
    begin(moment);
    return 0;
  }
  horizon_ = std::min(horizon_, moment.horizon);
  if (moment.cycle >= horizon_ || steady_until_ <= clock.time_of(moment.cycle) ||
      ++blocks_ > kMostBlocksInATurn)
    return give_up(moment.cycle);
  if (moment.masks != masks_ || !same_bytes(moment.stack, stack_before_)) return 0;

  // The stack is quick to compare, so the variables wait until that has come round once.
  if (phase_ == Phase::Seeking) {
    variables_before_.assign(variables_.begin(), variables_.end());
    phase_ = Phase::Proving;
    turn_began_ = moment.cycle;
    blocks_ = 0;
    return 0;
  }
  if (!same_bytes(variables_, variables_before_)) return give_up(moment.cycle);
  const std::int64_t end =
      steady_until_ == kNever ? horizon_ : std::min(horizon_, clock.first_tick_from(steady_until_));
  const std::int64_t turn = moment.cycle - turn_began_;
  const std::int64_t skipped = (end - 1 - moment.cycle) / turn * turn;
  if (skipped < kLeastGain) return give_up(moment.cycle);
  rest_ = kShortestRest;
  rest_from(end);
  return skipped;
}

void LoopSkipper::rest_from(std::int64_t cycle) {
  phase_ = Phase::Resting;
  next_look_ = enabled_ ? cycle + rest_ : kNever;
}

void LoopSkipper::begin(const Moment& moment) {
  phase_ = Phase::Seeking;
  horizon_ = moment.horizon;
  blocks_ = 0;
  steady_until_ = kNever;
  masks_ = moment.masks;
  stack_before_.assign(moment.stack.begin(), moment.stack.end());
}

std::int64_t LoopSkipper::give_up(std::int64_t cycle) {
  rest_ = std::min(2 * rest_, kLongestRest);
  rest_from(cycle);
  return 0;
}

}  // namespace ledcade::stm32
