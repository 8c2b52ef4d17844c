#include "emu/stm32/timers/timer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade::stm32::timer {

Timer::Timer(const Chip& chip, const Model& model, std::shared_ptr<Triggers> triggers)
    : Peripheral(model.identity, model.registers()),
      chip_(chip),
      model_(model),
      triggers_(std::move(triggers)),
      core_(chip, model, registers_, *triggers_) {
  reset();
}

void Timer::reset() {
  state_ = {};
  registers_[kArr] = model_.largest_count();
  registers_[kOr2] = when(model_.advanced(), 1);
  registers_[kOr3] = when(model_.is_tim1(), 1);
  store_setting(kDier, 0);
  core_.reset();
}

void Timer::clocks_changed() {
  core_.catch_up();
  core_.refresh(true);
}

void Timer::copy_state(StateCopier& copier) {
  copier.copy(state_);
  core_.copy_state(copier);
}

Word Timer::peek(Word offset) const {
  if (offset == kDmar) return peek(burst_register().value_or(kEgr));
  if (offset != kCnt) return registers_[offset];
  if (!registers_.has(kCr1, kFlagInCount)) return core_.count();
  return (core_.count() & bits(30, 0)) | when(registers_.has(kSr, kUpdate), bit(31));
}

Word Timer::read(Word offset, Word /*size*/) {
  if (offset == kDmar) offset = step_burst().value_or(kEgr);
  const Word value = peek(offset);
  if (holds_unread_capture(offset)) write(kSr, ~bit(*channel_at(offset) + 1), 4);
  return value;
}

Time Timer::steady_until(Word offset) const {
  if (offset == kDmar || holds_unread_capture(offset)) return kLongAgo;
  return offset == kCnt ? core_.count_steady_until() : kNever;
}

bool Timer::settled(Word /*offset*/) const {
  return core_.at_rest();
}

bool Timer::holds_unread_capture(Word offset) const {
  const std::optional<unsigned> channel = channel_at(offset);
  return channel && registers_.use(*channel) != Output && registers_.has(kSr, bit(*channel + 1));
}

void Timer::write(Word offset, Word value, Word size) {
  if (offset == kDmar) {
    const std::optional<Word> target = step_burst();
    if (!target) return;
    offset = *target;
  }
  core_.catch_up();
  RegisterWrite access(chip_, *this, offset, as_the_bus_gives(offset, value, size));
  registers_.protect(access, state_.lock_is_final);
  core_.refresh(store(access));
}

std::optional<Word> Timer::burst_register() const {
  const Word offset = 4 * (field(registers_[kDcr], 4, 0) + state_.burst_index);
  const bool exists =
      std::ranges::find(registers(), offset, &Register::offset) != registers().end();
  return exists && offset != kDmar ? std::optional(offset) : std::nullopt;
}

// The request is made again until the burst is over.
std::optional<Word> Timer::step_burst() {
  const std::optional<Word> offset = burst_register();
  if (state_.burst_index++ < field(registers_[kDcr], 12, 8)) {
    chip_.dma.post(chip_.dma.serving());
  } else {
    state_.burst_index = 0;
  }
  return offset;
}

// The timers' bus knows only whole words, so DMA fills one with copies of a narrower value.
Word Timer::as_the_bus_gives(Word offset, Word value, Word size) const {
  if (size == 4 || chip_.dma.serving() == 0) return value;
  const Word narrow = value & bits(8 * size - 1, 0);
  if (!channel_at(offset) && offset != kArr && offset != kCnt) return narrow;
  const Word filled = narrow * (size == 1 ? 0x0101'0101 : 0x0001'0001) & model_.largest_count();
  if (filled != narrow) {
    chip_.warn(*this, "narrow",
               fmt::format("DMA writes {} bits to a register of {} that has {}, and the bus "
                           "repeats them, so {:#x} becomes {:#x}; widen PSIZE",
                           8 * size, name(), model_.count_bits, narrow, filled));
  }
  return filled;
}

bool Timer::store(const RegisterWrite& access) {
  const Word offset = access.offset();
  const Word value = access.value();
  if (const std::optional<unsigned> channel = channel_at(offset)) {
    if (registers_.use(*channel) == Output) registers_[offset] = fitted_count(access);
    return false;
  }
  switch (offset) {
    case kSr: registers_[kSr] &= value; return false;
    case kEgr: core_.generate(value & model_.writable_bits(kEgr)); return false;
    case kCnt: registers_[kCnt] = value & model_.largest_count(); return false;
    case kPsc: registers_[kPsc] = access.fitted(16); return false;
    case kArr: registers_[kArr] = fitted_count(access); return false;
    case kRcr:
      if (model_.advanced()) registers_[kRcr] = access.fitted(model_.repetition_bits);
      return false;
    default: store_setting(offset, value & model_.writable_bits(offset)); return true;
  }
}

Word Timer::fitted_count(const RegisterWrite& access) const {
  const Word largest = model_.largest_count();
  const std::optional<unsigned> channel = channel_at(access.offset());
  // To a counter that runs over its whole range, the next match is the last plus an interval.
  const bool wraps = channel && field(registers_.setup(*channel), 6, 4) < 4 &&
                     registers_.has(kCr1, kCount) && registers_[kArr] == largest;
  // All ones is the usual way to ask for the most, whatever the timer's width.
  const bool is_meant = wraps || access.value() == ~Word{0} || access.offset() == kCcr5;
  return is_meant ? access.value() & largest : access.fitted(model_.count_bits);
}

void Timer::store_setting(Word offset, Word value) {
  if (offset == kCr1 &&
      ((registers_.has(kCr1, kCentred) && any(value, kCentred)) || registers_.decodes_quadrature()))
    value = (value & ~kDown) | (registers_[kCr1] & kDown);  // the counter's own to set
  registers_[offset] = value;
  if (offset == kBdtr) state_.lock_is_final = model_.advanced();
  if (offset == kDcr) state_.burst_index = 0;
  if (offset == kDier)
    chip_.dma.withdraw((~value >> 8 & model_.dma_events) *
                       DmaRequests::mask(model_.update_request));
  const Word source = registers_.trigger_source();
  if (offset == kSmcr && registers_.slave_mode() >= Reset && source < Ti1Edges &&
      model_.internal_triggers[source] == Trigger::None) {
    chip_.warn(
        *this, "trigger",
        fmt::format("{} waits for ITR{}, which no timer of this chip drives; see TS in its SMCR",
                    name(), source));
  }
}

}  // namespace ledcade::stm32::timer
