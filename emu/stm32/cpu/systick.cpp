#include "emu/stm32/cpu/systick.hpp"

#include <fmt/core.h>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCtrl = 0x0;
constexpr Word kLoad = 0x4;
constexpr Word kVal = 0x8;
constexpr Word kCalib = 0xC;
constexpr std::array kRegisters{Register{kCtrl, "CTRL"}, Register{kLoad, "LOAD"},
                                Register{kVal, "VAL"}, Register{kCalib, "CALIB"}};

constexpr Word kEnable = bit(0);
constexpr Word kTickInterrupt = bit(1);
constexpr Word kUndividedClock = bit(2);
constexpr Word kCountFlag = bit(16);
constexpr Word kLargestCount = bits(23, 0);

}  // namespace

SysTick::SysTick(const Chip& chip)
    : Peripheral({"SysTick", 0xE000'E010}, kRegisters),
      chip_(chip),
      alarm_(chip.circuit.scheduler, [this] { reach_zero(); }) {}

Word SysTick::peek(Word offset) const {
  switch (offset) {
    case kCtrl: return state_.control;
    case kLoad: return state_.reload;
    case kVal: return current_value();
    default: return 0x4000'270F;  // 1 ms at 80 MHz / 8
  }
}

Word SysTick::read(Word offset, Word /*size*/) {
  const Word value = peek(offset);
  if (offset == kCtrl) state_.control &= ~kCountFlag;
  return value;
}

void SysTick::write(Word offset, Word value, Word /*size*/) {
  move_anchor_to_now();
  if (offset == kCtrl) {
    state_.control = (state_.control & kCountFlag) | (value & bits(2, 0));
  } else if (offset == kLoad) {
    state_.reload = value & kLargestCount;
    if (value > kLargestCount) {
      chip_.warn(*this, "load",
                 fmt::format("SysTick->LOAD has 24 bits, so {} becomes {}", value, state_.reload));
    }
  } else if (offset == kVal) {
    state_.value = 0;
    state_.control &= ~kCountFlag;
  }
  follow_clock();
  set_alarm();
}

Time SysTick::steady_until(Word offset) const {
  if (offset == kCtrl) return any(state_.control, kCountFlag) ? kLongAgo : kNever;
  return offset == kVal && state_.clock.running() ? kLongAgo : kNever;
}

void SysTick::reset() {
  state_ = {};
  alarm_.cancel();
}

void SysTick::clocks_changed() {
  follow_clock();
}

Word SysTick::current_value() const {
  if (!state_.clock.running()) return state_.value;
  const std::int64_t elapsed = state_.clock.ticks_by(chip_.circuit.now()) - state_.anchor;
  if (elapsed <= state_.value) return state_.value - static_cast<Word>(elapsed);
  return state_.reload - static_cast<Word>((elapsed - state_.value - 1) % (state_.reload + 1));
}

void SysTick::move_anchor_to_now() {
  if (!state_.clock.running()) return;
  state_.value = current_value();
  state_.anchor = state_.clock.ticks_by(chip_.circuit.now());
}

void SysTick::follow_clock() {
  const Word divider = any(state_.control, kUndividedClock) ? 1 : 8;
  const Word hz = any(state_.control, kEnable) ? chip_.clocks.hclk / divider : 0;
  if (hz == state_.clock.hz()) return;
  move_anchor_to_now();
  state_.clock = Clock(chip_.circuit.now(), hz);
  state_.anchor = 0;
  set_alarm();
}

void SysTick::set_alarm() {
  if (!state_.clock.running() || (state_.value == 0 && state_.reload == 0)) {
    alarm_.cancel();
    return;
  }
  const Word ticks = state_.value != 0 ? state_.value : state_.reload + 1;
  alarm_.set_at(state_.clock.time_of(state_.anchor + ticks));
}

void SysTick::reach_zero() {
  move_anchor_to_now();
  state_.control |= kCountFlag;
  if (any(state_.control, kTickInterrupt)) chip_.nvic.pend(kSysTick);
  set_alarm();
}

}  // namespace ledcade::stm32
