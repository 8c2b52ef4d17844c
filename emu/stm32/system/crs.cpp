#include "emu/stm32/system/crs.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {
namespace {

constexpr Word kCr = 0x00;
constexpr Word kCfgr = 0x04;
constexpr Word kIsr = 0x08;
constexpr Word kIcr = 0x0C;
constexpr std::array kRegisters{Register{kCr, "CR"}, Register{kCfgr, "CFGR"}, Register{kIsr, "ISR"},
                                Register{kIcr, "ICR"}};

constexpr Word kCount = bit(5);
constexpr Word kTrimsItself = bit(6);
constexpr Word kSoftwareSync = bit(7);
constexpr Word kTrim = bits(13, 8);
constexpr int kMiddleTrim = 32;
constexpr Word kFallingSync = bit(31);

constexpr Word kSyncOk = bit(0);
constexpr Word kSyncWarning = bit(1);
constexpr Word kError = bit(2);
constexpr Word kExpected = bit(3);
constexpr Word kSyncError = bit(8) | kError;
constexpr Word kSyncMissed = bit(9) | kError;
constexpr Word kTrimOverflow = bit(10) | kError;
constexpr Word kTooSlow = bit(15);

constexpr IrqLine kIrq{82};

}  // namespace

Crs::Crs(const Chip& chip, Rcc& rcc)
    : Peripheral({"CRS", 0x4000'6000, ClockGate{Gates::Apb1First, 24}}, kRegisters),
      chip_(chip),
      rcc_(rcc),
      alarm_(chip.circuit.scheduler,
             [this] {
               catch_up();
               update();
             }),
      pin_(chip, {{Pins::find_signal("CRS_SYNC")}}, [this] {
        catch_up();
        update();
      }) {}

void Crs::reset() {
  state_ = {};
  update();
}

void Crs::clocks_changed() {
  if (state_.repeated != 0) catch_up();
  state_.repeated = 0;
  if (!counting()) state_.synced_at = kNever;
  update();
}

void Crs::copy_state(StateCopier& copier) {
  copier.copy(state_);
  pin_.copy_state(copier);
}

Word Crs::peek(Word offset) const {
  if (offset == kCr) return state_.cr;
  if (offset == kCfgr) return state_.cfgr;
  return when(offset == kIsr, state_.flags | state_.capture);
}

bool Crs::settled(Word /*offset*/) const {
  return !any(state_.cr, kCount);
}

void Crs::write(Word offset, Word value, Word /*size*/) {
  catch_up();
  RegisterWrite write(chip_, *this, offset, value);
  if (offset == kCr) {
    write_cr(value);
  } else if (offset == kCfgr) {
    if (any(state_.cr, kCount)) write.protect({"CEN is set", "first clear CEN in CRS->CR"});
    state_.cfgr = write.value() & 0xB7FF'FFFF;
  } else if (offset == kIcr) {
    state_.flags &= ~((value & bits(3, 0)) | when(any(value, kError), bits(10, 8)));
  }
  update();
}

void Crs::write_cr(Word value) {
  const Word kept = when(any(state_.cr & value, kTrimsItself), kTrim);
  const Word before = state_.cr;
  state_.cr = (before & kept) | (value & (bits(3, 0) | bits(6, 5) | kTrim) & ~kept);
  state_.repeated = 0;
  if (any(before ^ value, kCount)) {
    state_.synced_at = kNever;
    state_.next_lse_sync = state_.lse.at(chip_.circuit.now()) + sync_divider();
  }
  if (any(value, kSoftwareSync)) take_sync(chip_.circuit.now());
}

bool Crs::counting() const {
  return any(state_.cr, kCount) && chip_.clocks.hsi48 != 0 && chip_.clocks.feeds(*identity().gate);
}

bool Crs::follows_lse() const {
  return counting() && field(state_.cfgr, 29, 28) == 1;
}

Time Crs::after_cycles(std::int64_t cycles) const {
  if (state_.synced_at == kNever || !counting()) return kNever;
  return state_.synced_at + duration_of(cycles, chip_.clocks.hsi48);
}

Time Crs::expected_at() const {
  return state_.expected ? kNever : after_cycles(field(state_.cfgr, 15, 0) + 1);
}

Time Crs::missed_at() const {
  return after_cycles(field(state_.cfgr, 15, 0) + 1 + 128 * field(state_.cfgr, 23, 16));
}

void Crs::catch_up() {
  const Time now = chip_.circuit.now();
  while (const std::optional<InputWatch::Change> change = pin_.next()) {
    const bool active = (pin_.levels() == 0) == any(state_.cfgr, kFallingSync);
    if (active && ++state_.pin_edges % sync_divider() == 0) take_sync(change->time);
  }
  if (const std::int64_t late = state_.lse.at(now) - state_.next_lse_sync;
      follows_lse() && late >= 0) {
    state_.next_lse_sync += late - late % sync_divider();
    Time time = state_.lse.time_of(state_.next_lse_sync);
    if (time == kLongAgo) time = now;  // it fell due as the clocks stopped
    state_.next_lse_sync += sync_divider();
    if (state_.repeated != 0) {
      state_.synced_at = time;
      state_.expected = false;
      state_.flags |= state_.repeated;
    } else {
      take_sync(time);
    }
  }
  count_until(now);
}

void Crs::count_until(Time time) {
  if (expected_at() <= time) {
    state_.expected = true;
    state_.flags |= kExpected;
  }
  if (missed_at() <= time) {
    state_.synced_at = kNever;
    state_.flags |= kSyncMissed;
  }
}

void Crs::take_sync(Time time) {
  if (!counting()) return;
  count_until(time);
  const Time last = std::exchange(state_.synced_at, time);
  const bool expected = std::exchange(state_.expected, false);
  if (last == kNever) return;
  const std::int64_t error =
      Clock(last, chip_.clocks.hsi48).ticks_by(time) - field(state_.cfgr, 15, 0) - 1;
  state_.capture = static_cast<Word>(std::abs(error)) << 16 | when(error < 0, kTooSlow);
  const Word before = state_.cr;
  const Word flags = judge(error);
  state_.flags |= flags;
  const bool whole_period = state_.lse.at(time) - state_.lse.at(last) == sync_divider() &&
                            state_.lse.time_of(state_.lse.at(last)) == last;
  if (follows_lse() && whole_period && state_.cr == before)
    state_.repeated = flags | when(expected, kExpected);
}

// Trims, if it may, and returns the flags for this error.
Word Crs::judge(std::int64_t error) {
  const std::int64_t limit = field(state_.cfgr, 23, 16);
  const std::int64_t size = std::abs(error);
  if (size >= 128 * limit) return kSyncError;
  const Word flag = size < 3 * limit ? kSyncOk : kSyncWarning;
  if (size < limit || !any(state_.cr, kTrimsItself)) return flag;
  const int step = flag == kSyncOk ? 1 : 2;
  const int wanted = static_cast<int>(field(state_.cr, 13, 8)) + (error < 0 ? step : -step);
  const int trim = std::clamp(wanted, 0, 2 * kMiddleTrim - 1);
  state_.cr = (state_.cr & ~kTrim) | static_cast<Word>(trim) << 8;
  return flag | when(trim != wanted, kTrimOverflow);
}

void Crs::update() {
  state_.lse.set_rate(chip_.circuit.now(), when(follows_lse(), chip_.clocks.lse));
  pin_.watch(when(counting() && field(state_.cfgr, 29, 28) == 0, 1));
  chip_.nvic.set_line(kIrq, any(state_.flags & state_.cr, bits(3, 0)));
  const bool nothing_new = state_.repeated != 0 && !any(state_.repeated, ~state_.flags);
  alarm_.set_at(
      nothing_new ? kNever
                  : std::min({expected_at(), missed_at(),
                              follows_lse() ? state_.lse.time_of(state_.next_lse_sync) : kNever}));
  rcc_.set_hsi48_trim(static_cast<int>(field(state_.cr, 13, 8)) - kMiddleTrim);
}

}  // namespace ledcade::stm32
