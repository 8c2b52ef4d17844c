#include "emu/stm32/system/rtc_calendar.hpp"

#include <algorithm>
#include <array>

namespace ledcade::stm32 {
namespace {

using Wide = __int128_t;

constexpr std::int64_t kHour = 3600;
constexpr std::int64_t kDay = 24 * kHour;
constexpr Word kAfternoon = bit(22);
// Calibration adds or drops some of every so many cycles. Here they are spread evenly.
constexpr std::int64_t kCalibrationWindow = 1 << 20;

constexpr Word from_bcd(Word digits) {
  return (digits >> 4) * 10 + (digits & 15);
}

constexpr Word to_bcd(std::int64_t number) {
  return static_cast<Word>(number / 10 << 4 | number % 10);
}

Word next_day(Word date) {
  constexpr std::array<Word, 13> kLengths{31, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  Word year = from_bcd(field(date, 23, 16));
  Word month = from_bcd(field(date, 12, 8));
  Word day = from_bcd(field(date, 5, 0)) + 1;
  if (day > (month == 2 && year % 4 == 0 ? 29 : kLengths[std::min<Word>(month, 12)])) {
    day = 1;
    if (++month > 12) {
      month = 1;
      year = (year + 1) % 100;
    }
  }
  const Word weekday = field(date, 15, 13) % 7 + 1;
  return to_bcd(year) << 16 | weekday << 13 | to_bcd(month) << 8 | to_bcd(day);
}

constexpr Word subsecond_mask(const RtcCalendar::AlarmSetting& alarm) {
  return bit(field(alarm.subseconds, 27, 24)) - 1;
}

}  // namespace

bool RtcCalendar::well_formed(Word time, Word date) {
  const auto within = [](Word digits, Word most) {
    return (digits & 15) <= 9 && from_bcd(digits) <= most;
  };
  return within(field(time, 6, 0), 59) && within(field(time, 14, 8), 59) &&
         within(field(time, 21, 16), 23) && within(field(date, 5, 0), 31) &&
         within(field(date, 12, 8), 12) && within(field(date, 23, 16), 99);
}

RtcCalendar::Moment RtcCalendar::at(std::int64_t cycle) const {
  const std::int64_t now = tick(cycle);
  Moment moment = advanced(start_, second_of(now));
  moment.subseconds = static_cast<Word>((second_of(now) + 1) * ticks_per_second() - 1 - now);
  return moment;
}

std::int64_t RtcCalendar::seconds_by(std::int64_t cycle) const {
  return seconds_before_ + second_of(tick(cycle));
}

std::int64_t RtcCalendar::cycle_of_second(std::int64_t second) const {
  return cycle_of_tick((second - seconds_before_) * ticks_per_second());
}

std::int64_t RtcCalendar::next_tick_after(std::int64_t cycle) const {
  return cycle_of_tick(tick(cycle) + 1);
}

bool RtcCalendar::matches(const AlarmSetting& alarm, std::int64_t cycle) const {
  const Moment now = at(cycle);
  const Word mask = subsecond_mask(alarm);
  return seconds_to_wait(alarm.fields, now) == 0 &&
         (mask == 0 ? now.subseconds == ticks_per_second() - 1
                    : !any(now.subseconds ^ alarm.subseconds, mask));
}

std::int64_t RtcCalendar::next_chance(const AlarmSetting& alarm, std::int64_t cycle) const {
  const Moment now = at(cycle);
  const std::int64_t wait = seconds_to_wait(alarm.fields, now);
  const Word mask = subsecond_mask(alarm);
  const Word ticks = ((now.subseconds - 1 - alarm.subseconds) & mask) + 1;
  if (wait == 0 && mask != 0 && ticks <= now.subseconds) return cycle_of_tick(tick(cycle) + ticks);
  return cycle_of_second(seconds_by(cycle) + std::max<std::int64_t>(wait, 1));
}

void RtcCalendar::set_running(bool running, std::int64_t cycle) {
  if (running == running_) return;
  count_from(cycle);
  start_position_ = 0;
  running_ = running;
}

void RtcCalendar::set_calibration(Word calr, std::int64_t cycle) {
  count_from(cycle);
  calr_ = calr;
}

// It cannot go back past midnight.
void RtcCalendar::shift(std::int64_t seconds, Word ticks_back, std::int64_t cycle) {
  count_from(cycle);
  if (second_of_day(start_.time) + seconds >= 0) start_ = advanced(start_, seconds);
  start_position_ -= ticks_back * cycles_per_tick();
}

std::int64_t RtcCalendar::calibration_span() const {
  return kCalibrationWindow + field(calr_, 8, 0) - when(any(calr_, bit(15)), 512);
}

std::int64_t RtcCalendar::position(std::int64_t cycle) const {
  if (!running_) return 0;
  if (calr_ == 0) return start_position_ + cycle - start_cycle_;  // spares the wide division
  return start_position_ + static_cast<std::int64_t>(Wide{cycle - start_cycle_} *
                                                     kCalibrationWindow / calibration_span());
}

std::int64_t RtcCalendar::tick(std::int64_t cycle) const {
  const std::int64_t now = position(cycle);
  return (now < 0 ? now + 1 - cycles_per_tick() : now) / cycles_per_tick();
}

std::int64_t RtcCalendar::second_of(std::int64_t tick) const {
  return std::max<std::int64_t>(tick, 0) / ticks_per_second();
}

std::int64_t RtcCalendar::cycle_of_tick(std::int64_t tick) const {
  if (!running_) return kNoCycle;
  const Wide distance = Wide{tick} * cycles_per_tick() - start_position_;
  return start_cycle_ +
         static_cast<std::int64_t>((distance * calibration_span() + kCalibrationWindow - 1) /
                                   kCalibrationWindow);
}

std::int64_t RtcCalendar::second_of_day(Word time) const {
  Word hour = from_bcd(field(time, 21, 16));
  if (twelve_hours_) hour = hour % 12 + when(any(time, kAfternoon), 12);
  return kHour * hour + std::int64_t{60} * from_bcd(field(time, 14, 8)) +
         from_bcd(field(time, 6, 0));
}

RtcCalendar::Moment RtcCalendar::advanced(Moment moment, std::int64_t seconds) const {
  if (seconds == 0) return moment;
  std::int64_t second = second_of_day(moment.time) + seconds;
  for (; second >= kDay; second -= kDay) moment.date = next_day(moment.date);
  const std::int64_t hour = second / kHour;
  moment.time = to_bcd(twelve_hours_ ? (hour + 11) % 12 + 1 : hour) << 16 |
                when(twelve_hours_ && hour >= 12, kAfternoon) | to_bcd(second / 60 % 60) << 8 |
                to_bcd(second % 60);
  return moment;
}

// Until the largest field that differs has changed; 0 if none does.
std::int64_t RtcCalendar::seconds_to_wait(Word alarm, const Moment& moment) const {
  const std::int64_t second = second_of_day(moment.time);
  const bool same_day = any(alarm, bit(30)) ? field(alarm, 27, 24) == field(moment.date, 15, 13)
                                            : field(alarm, 29, 24) == field(moment.date, 5, 0);
  const auto differs = [&](unsigned low) {
    return !any(alarm, bit(low + 7)) && any(alarm ^ moment.time, bits(low + 6, low));
  };
  if (!same_day && !any(alarm, bit(31))) return kDay - second % kDay;
  if (differs(16)) return kHour - second % kHour;
  if (differs(8)) return 60 - second % 60;
  if (differs(0)) return (from_bcd(field(alarm, 6, 0)) + 59 - second % 60) % 60 + 1;
  return 0;
}

void RtcCalendar::count_from(std::int64_t cycle) {
  const std::int64_t seconds = second_of(tick(cycle));
  start_position_ = position(cycle) - seconds * ticks_per_second() * cycles_per_tick();
  start_ = advanced(start_, seconds);
  start_cycle_ = cycle;
  seconds_before_ += seconds;
}

}  // namespace ledcade::stm32
