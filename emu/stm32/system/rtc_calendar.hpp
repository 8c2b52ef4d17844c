// The RTC's prescalers and calendar, worked out from how many cycles its clock has made.
#pragma once

#include <cstdint>

#include "emu/stm32/word.hpp"

namespace ledcade::stm32 {

class RtcCalendar {
 public:
  // As TR, DR and SSR hold it.
  struct Moment {
    Word time = 0;
    Word date = 0x2101;
    Word subseconds = 0;
  };
  struct AlarmSetting {
    Word fields = 0;      // ALRMxR
    Word subseconds = 0;  // ALRMxSSR
  };
  static constexpr std::int64_t kNoCycle = INT64_MAX;

  [[nodiscard]] static bool well_formed(Word time, Word date);

  [[nodiscard]] Moment at(std::int64_t cycle) const;
  // Those that have passed, whatever the calendar was set to.
  [[nodiscard]] std::int64_t seconds_by(std::int64_t cycle) const;
  [[nodiscard]] std::int64_t cycle_of_second(std::int64_t second) const;
  [[nodiscard]] std::int64_t next_tick_after(std::int64_t cycle) const;
  [[nodiscard]] bool matches(const AlarmSetting& alarm, std::int64_t cycle) const;
  // It does not match before this.
  [[nodiscard]] std::int64_t next_chance(const AlarmSetting& alarm, std::int64_t cycle) const;

  // Stopping it clears the prescalers.
  void set_running(bool running, std::int64_t cycle);
  void set_calibration(Word calr, std::int64_t cycle);
  void shift(std::int64_t seconds, Word ticks_back, std::int64_t cycle);
  // These are for while it stands still.
  void set_time(Word time) { start_.time = time; }
  void set_date(Word date) { start_.date = date; }
  void set_prescalers(Word prer) { prer_ = prer; }
  void set_twelve_hours(bool twelve) { twelve_hours_ = twelve; }

  [[nodiscard]] Word prescalers() const { return prer_; }
  [[nodiscard]] Word calibration() const { return calr_; }

 private:
  // A tick is a step of SSR. They count from the start of the second that start_ holds.
  [[nodiscard]] std::int64_t cycles_per_tick() const { return field(prer_, 22, 16) + 1; }
  [[nodiscard]] std::int64_t ticks_per_second() const { return field(prer_, 14, 0) + 1; }
  [[nodiscard]] std::int64_t calibration_span() const;
  [[nodiscard]] std::int64_t position(std::int64_t cycle) const;
  [[nodiscard]] std::int64_t tick(std::int64_t cycle) const;
  [[nodiscard]] std::int64_t second_of(std::int64_t tick) const;
  [[nodiscard]] std::int64_t cycle_of_tick(std::int64_t tick) const;
  [[nodiscard]] std::int64_t second_of_day(Word time) const;
  [[nodiscard]] Moment advanced(Moment moment, std::int64_t seconds) const;
  [[nodiscard]] std::int64_t seconds_to_wait(Word alarm, const Moment& moment) const;
  void count_from(std::int64_t cycle);

  Moment start_;
  std::int64_t start_cycle_ = 0;
  std::int64_t start_position_ = 0;  // calibrated cycles into its second; a shift can make it < 0
  std::int64_t seconds_before_ = 0;
  Word prer_ = 0x007F'00FF;
  Word calr_ = 0;
  bool twelve_hours_ = false;
  bool running_ = true;
};

}  // namespace ledcade::stm32
