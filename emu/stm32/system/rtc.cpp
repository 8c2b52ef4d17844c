#include "emu/stm32/system/rtc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ledcade::stm32 {
namespace {

constexpr Word kTr = 0x00;
constexpr Word kDr = 0x04;
constexpr Word kCr = 0x08;
constexpr Word kIsr = 0x0C;
constexpr Word kPrer = 0x10;
constexpr Word kWutr = 0x14;
constexpr Word kAlrmar = 0x1C;
constexpr Word kAlrmbr = 0x20;
constexpr Word kWpr = 0x24;
constexpr Word kSsr = 0x28;
constexpr Word kShiftr = 0x2C;
constexpr Word kCalr = 0x3C;
constexpr Word kTampcr = 0x40;
constexpr Word kAlrmassr = 0x44;
constexpr Word kAlrmbssr = 0x48;
constexpr Word kOr = 0x4C;
constexpr Word kFirstBackup = 0x50;

// An alarm's or the timer's enable in CR is at the place of its flag in ISR, and that of its
// interrupt four higher.
constexpr std::array<Word, 2> kAlarmBits{bit(8), bit(9)};
constexpr Word kWakeup = bit(10);

constexpr Word kWakeupClock = bits(2, 0);
constexpr Word kReferenceClock = bit(4);
constexpr Word kBypassShadows = bit(5);
constexpr Word kTwelveHours = bit(6);
constexpr Word kAddHour = bit(16);
constexpr Word kSubtractHour = bit(17);
constexpr Word kWritableInCr = bits(6, 0) | bits(15, 8) | bits(24, 18);

constexpr Word kWakeupWritable = bit(2);
constexpr Word kYearIsSet = bit(4);
constexpr Word kSynchronized = bit(5);
constexpr Word kInitializing = bit(6);
constexpr Word kInitialize = bit(7);
constexpr Word kTamperEnables = bit(0) | bit(3) | bit(5);

constexpr std::int64_t kCyclesToSynchronize = 2;
constexpr unsigned kAlarmLine = 18;
constexpr unsigned kWakeupLine = 20;

constexpr Lock kNotInitializing{"the calendar runs",
                                "first set INIT in RTC->ISR and wait for INITF"};
constexpr Lock kWakeupRuns{"the wake-up timer runs",
                           "first clear WUTE in RTC->CR and wait for WUTWF in RTC->ISR"};

std::span<const Register> rtc_registers() {
  static const auto backup_names = [] {
    std::array<std::string, 32> names;
    for (std::size_t n = 0; n < names.size(); ++n) names[n] = fmt::format("BKP{}R", n);
    return names;
  }();
  static const std::vector<Register> registers = [] {
    std::vector<Register> all{// clang-format off
        {kTr, "TR"},         {kDr, "DR"},         {kCr, "CR", kReferenceClock},
        {kIsr, "ISR"},       {kPrer, "PRER"},     {kWutr, "WUTR"},
        {kAlrmar, "ALRMAR"}, {kAlrmbr, "ALRMBR"}, {kWpr, "WPR"},
        {kSsr, "SSR"},       {kShiftr, "SHIFTR"}, {0x30, "TSTR"},
        {0x34, "TSDR"},      {0x38, "TSSSR"},     {kCalr, "CALR"},
        {kTampcr, "TAMPCR", kTamperEnables},      {kAlrmassr, "ALRMASSR"},
        {kAlrmbssr, "ALRMBSSR"},                  {kOr, "OR"}};
    // clang-format on
    for (Word n = 0; n < backup_names.size(); ++n)
      all.push_back({kFirstBackup + 4 * n, backup_names[n]});
    return all;
  }();
  return registers;
}

}  // namespace

Rtc::Rtc(const Chip& chip, const Rcc& rcc, Pwr& pwr, Exti& exti)
    : Peripheral({"RTC", 0x4000'2800, ClockGate{Gates::Apb1First, 10}}, rtc_registers()),
      chip_(chip),
      rcc_(rcc),
      pwr_(pwr),
      exti_(exti),
      alarm_(chip.circuit.scheduler, [this] {
        raise_flags();
        update();
      }) {}

void Rtc::reset_backup_domain() {
  state_ = {.requests = state_.requests};
  update();
}

void Rtc::reset() {
  raise_flags();
  state_.stopped_at = kNoCycle;
  state_.calendar.set_running(true, cycle());
  state_.synchronized_at = cycle() + kCyclesToSynchronize;
  state_.held = Held::Nothing;
  update();
}

void Rtc::clocks_changed() {
  raise_flags();
  state_.clock.set_rate(chip_.circuit.now(), chip_.clocks.rtc);
  update();
}

Word Rtc::peek(Word offset) const {
  if (offset >= kFirstBackup) return state_.backup[(offset - kFirstBackup) / 4];
  switch (offset) {
    case kTr:
      return (state_.held == Held::TimeAndDate ? state_.shadow : state_.calendar.at(cycle())).time;
    case kDr:
      return (state_.held != Held::Nothing ? state_.shadow : state_.calendar.at(cycle())).date;
    case kSsr: return state_.clock.running() ? state_.calendar.at(cycle()).subseconds & 0xFFFF : 0;
    case kCr: return state_.cr;
    case kIsr: return status();
    case kPrer: return state_.calendar.prescalers();
    case kWutr: return state_.wakeup_reload;
    case kAlrmar: return state_.alarms[0].fields;
    case kAlrmbr: return state_.alarms[1].fields;
    case kAlrmassr: return state_.alarms[0].subseconds;
    case kAlrmbssr: return state_.alarms[1].subseconds;
    case kCalr: return state_.calendar.calibration();
    case kTampcr: return state_.tampcr;
    case kOr: return state_.options;
    default: return 0;
  }
}

Word Rtc::status() const {
  const bool asked_to_stop = state_.stopped_at != kNoCycle;
  const bool synchronized =
      !asked_to_stop && !any(state_.cr, kBypassShadows) && cycle() >= state_.synchronized_at;
  return field(~state_.cr, 9, 8) | when(wakeup_writable(), kWakeupWritable) |
         when(field(state_.calendar.at(cycle()).date, 23, 16) != 0, kYearIsSet) |
         when(synchronized, kSynchronized) | when(initializing(), kInitializing) |
         when(asked_to_stop, kInitialize) | state_.flags;
}

Word Rtc::read(Word offset, Word /*size*/) {
  const Word value = peek(offset);
  if (offset == kDr) state_.held = Held::Nothing;
  if ((offset != kTr && offset != kSsr) || any(state_.cr, kBypassShadows)) return value;
  const std::int64_t second = state_.calendar.seconds_by(cycle());
  if (offset == kTr && state_.held == Held::TimeAndDate && second > state_.held_since + 1) {
    chip_.warn(*this, "held",
               "RTC->TR gives an old time, as a read of SSR holds it until DR is read; read the "
               "date after the time, as with HAL_RTC_GetDate after HAL_RTC_GetTime");
  }
  if (state_.held == Held::Nothing || (state_.held == Held::Date && offset == kSsr)) {
    state_.held = offset == kSsr ? Held::TimeAndDate : Held::Date;
    state_.shadow = state_.calendar.at(cycle());
    state_.held_since = second;
  }
  return value;
}

// A read that holds or frees the shadow registers has an effect.
Time Rtc::steady_until(Word offset) const {
  const std::int64_t now = cycle();
  const bool direct = any(state_.cr, kBypassShadows);
  std::int64_t next = state_.calendar.cycle_of_second(state_.calendar.seconds_by(now) + 1);
  switch (offset) {
    case kSsr:
      if (!direct && state_.held != Held::TimeAndDate) return kLongAgo;
      next = state_.calendar.next_tick_after(now);
      break;
    case kTr:
      if (!direct && state_.held == Held::Nothing) return kLongAgo;
      break;
    case kDr:
      if (state_.held != Held::Nothing) return kLongAgo;
      break;
    case kIsr:
      for (const std::int64_t change :
           {state_.stopped_at, state_.synchronized_at, state_.wakeup_free_at}) {
        if (change > now) next = std::min(next, change);
      }
      break;
    default: return kNever;
  }
  return state_.clock.time_of(next);
}

bool Rtc::settled(Word /*offset*/) const {
  return !state_.clock.running() && rcc_.settled(0);
}

void Rtc::write(Word offset, Word value, Word /*size*/) {
  RegisterWrite write(chip_, *this, offset, value);
  if (!rcc_.backup_writable()) {
    const bool matters = offset == kIsr ? any(~value, state_.flags) : value != peek(offset);
    if (!matters) return;
    chip_.warn(*this, "backup-locked",
               "the RTC is written while the backup domain is protected, which does nothing; first "
               "set PWREN in RCC->APB1ENR1, then DBP in PWR->CR1");
    return;
  }
  raise_flags();
  if (offset >= kFirstBackup) {
    state_.backup[(offset - kFirstBackup) / 4] = value;
  } else if (offset == kWpr) {
    take_key(value & 0xFF);
  } else if (offset == kIsr) {
    write_status(value);
  } else if (offset == kTampcr) {
    state_.tampcr = value & 0x01FF'FFFF;
  } else if (offset == kOr) {
    state_.options = value & bits(1, 0);
  } else if (state_.keys == Keys::Open) {
    write_protected(write);
  } else {
    write.protect({"the RTC is locked", "first write 0xCA and then 0x53 to RTC->WPR"});
  }
  update();
}

void Rtc::take_key(Word key) {
  if (key == 0x53 && state_.keys == Keys::First) {
    state_.keys = Keys::Open;
  } else {
    state_.keys = key == 0xCA ? Keys::First : Keys::Locked;
  }
}

void Rtc::write_status(Word value) {
  state_.flags &= value;
  const bool stop = any(value, kInitialize);
  const bool changes = stop != (state_.stopped_at != kNoCycle);
  if (state_.keys != Keys::Open) {
    // Clearing a flag with `ISR = ~flag` is common, and harmless while it is locked.
    const bool clears_flag = value != ~Word{0} && (value | bits(15, 8) | kSynchronized) == ~Word{0};
    if (!changes || clears_flag) return;
    chip_.warn(*this, "init-locked",
               "INIT in RTC->ISR is changed while the RTC is locked, which does nothing; first "
               "write 0xCA and then 0x53 to RTC->WPR");
    return;
  }
  if (changes || !any(value, kSynchronized))
    state_.synchronized_at = cycle() + kCyclesToSynchronize;
  if (!changes) return;
  state_.stopped_at = stop ? cycle() + kCyclesToSynchronize : kNoCycle;
  state_.calendar.set_running(!stop, cycle());
  state_.held = Held::Nothing;
  if (stop && settled(kIsr)) {
    chip_.warn(
        *this, "no-clock",
        "the RTC has no clock, so INITF never comes; start LSE or LSI, choose it with RTCSEL "
        "in RCC->BDCR, and set RTCEN");
  }
}

void Rtc::write_protected(RegisterWrite& write) {
  const Word value = write.value();
  switch (write.offset()) {
    case kTr:
    case kDr:
    case kPrer: write_calendar(write); break;
    case kCr: write_cr(write); break;
    case kWutr:
      if (!wakeup_writable() && !initializing()) write.protect(kWakeupRuns);
      state_.wakeup_reload = write.fitted(16);
      break;
    case kAlrmar: write_alarm(write, 0, false); break;
    case kAlrmbr: write_alarm(write, 1, false); break;
    case kAlrmassr: write_alarm(write, 0, true); break;
    case kAlrmbssr: write_alarm(write, 1, true); break;
    case kShiftr:
      state_.calendar.shift(field(value, 31, 31), field(value, 14, 0), cycle());
      state_.synchronized_at = cycle() + kCyclesToSynchronize;
      break;
    case kCalr: state_.calendar.set_calibration(value & 0xE1FF, cycle()); break;
    default: break;
  }
}

void Rtc::write_calendar(RegisterWrite& write) {
  if (!initializing()) {
    write.protect(kNotInitializing);
    return;
  }
  state_.held = Held::Nothing;
  if (write.offset() == kTr) state_.calendar.set_time(write.value() & 0x007F'7F7F);
  if (write.offset() == kDr) state_.calendar.set_date(write.value() & 0x00FF'FF3F);
  if (write.offset() == kPrer) state_.calendar.set_prescalers(write.value() & 0x007F'7FFF);
  if (RtcCalendar::well_formed(peek(kTr), peek(kDr))) return;
  chip_.warn(*this, "bcd",
             fmt::format("the RTC is set to {:06x} on {:06x}, which is no time and date; TR and DR "
                         "take BCD, so 45 minutes is 0x45",
                         peek(kTr) & 0x3F'FFFF, peek(kDr) & 0xFF'1FFF));
}

void Rtc::write_cr(RegisterWrite& write) {
  if (!initializing()) {
    write.protect(std::array{Field{"FMT", kTwelveHours}}, kNotInitializing);
    Lock running = kWakeupRuns;
    running.enable = kWakeup;
    if (!wakeup_writable()) write.protect(std::array{Field{"WUCKSEL", kWakeupClock}}, running);
  }
  const Word value = write.value();
  const Word before = std::exchange(state_.cr, value & kWritableInCr);
  state_.calendar.set_twelve_hours(any(value, kTwelveHours));
  if (any(value, kBypassShadows)) state_.held = Held::Nothing;
  if (any(value, kAddHour | kSubtractHour))
    state_.calendar.shift(any(value, kAddHour) ? 3600 : -3600, 0, cycle());
  if (any(before & ~value, kWakeup)) state_.wakeup_free_at = cycle() + kCyclesToSynchronize;
  if (any(before ^ value, kWakeup | kWakeupClock))
    state_.wakeup_at = wakeup_count() + wakeup_period();
}

void Rtc::write_alarm(RegisterWrite& write, std::size_t index, bool subseconds) {
  if (any(state_.cr, kAlarmBits[index]) && !initializing()) {
    write.protect({"the alarm is enabled",
                   index == 0 ? "first clear ALRAE in RTC->CR" : "first clear ALRBE in RTC->CR"});
  } else if (subseconds) {
    state_.alarms[index].subseconds = write.value() & 0x0F00'7FFF;
  } else {
    state_.alarms[index].fields = write.value();
  }
}

bool Rtc::wakeup_writable() const {
  return !any(state_.cr, kWakeup) && cycle() >= state_.wakeup_free_at;
}

bool Rtc::wakeup_counts_seconds() const {
  return any(state_.cr, bit(2));
}

std::int64_t Rtc::wakeup_count() const {
  return wakeup_counts_seconds() ? state_.calendar.seconds_by(cycle()) : cycle();
}

std::int64_t Rtc::wakeup_period() const {
  const std::int64_t steps = state_.wakeup_reload + 1;
  if (wakeup_counts_seconds()) return steps + when(any(state_.cr, bit(1)), 0x1'0000);
  return steps * (16 >> field(state_.cr, 1, 0));
}

void Rtc::raise_flags() {
  const std::int64_t now = cycle();
  for (std::size_t n = 0; n < kAlarmBits.size(); ++n) {
    if (now >= state_.alarm_chances[n] && state_.calendar.matches(state_.alarms[n], now))
      state_.flags |= kAlarmBits[n];
  }
  if (!any(state_.cr, kWakeup) || wakeup_count() < state_.wakeup_at) return;
  state_.flags |= kWakeup;
  state_.wakeup_at += ((wakeup_count() - state_.wakeup_at) / wakeup_period() + 1) * wakeup_period();
}

// A flag that is already set needs no alarm.
void Rtc::update() {
  const Word awaited = state_.cr & ~state_.flags;
  std::int64_t next = kNoCycle;
  if (any(awaited, kWakeup)) {
    next = wakeup_counts_seconds() ? state_.calendar.cycle_of_second(state_.wakeup_at)
                                   : state_.wakeup_at;
  }
  for (std::size_t n = 0; n < kAlarmBits.size(); ++n) {
    state_.alarm_chances[n] = any(awaited, kAlarmBits[n])
                                  ? state_.calendar.next_chance(state_.alarms[n], cycle())
                                  : kNoCycle;
    next = std::min(next, state_.alarm_chances[n]);
  }
  alarm_.set_at(state_.clock.time_of(next));
  send_requests();
}

void Rtc::send_requests() {
  const Word before = std::exchange(state_.requests, state_.flags & state_.cr >> 4);
  send_to_exti(kAlarmLine, kAlarmBits[0] | kAlarmBits[1], before);
  send_to_exti(kWakeupLine, kWakeup, before);
  pwr_.set_rtc_request(state_.requests != 0);
}

void Rtc::send_to_exti(unsigned line, Word flags, Word before) {
  const bool level = any(state_.requests, flags);
  if (level != any(before, flags)) exti_.take_inner_edge(line, level);
}

}  // namespace ledcade::stm32
