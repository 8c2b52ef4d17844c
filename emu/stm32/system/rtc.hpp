// The real-time clock, with its alarms, wake-up timer and backup registers. It lies in the backup
// domain, so a reset of the system leaves it running. Its output and time stamp have no pin on this
// package. Not modelled: tamper detection, the reference clock, and the shadow registers' lag.
#pragma once

#include "emu/stm32/pins/exti.hpp"
#include "emu/stm32/system/cycle_count.hpp"
#include "emu/stm32/system/pwr.hpp"
#include "emu/stm32/system/rtc_calendar.hpp"
#include "emu/stm32/write_protection.hpp"

namespace ledcade::stm32 {

class Rtc final : public Peripheral {
 public:
  Rtc(const Chip& chip, const Rcc& rcc, Pwr& pwr, Exti& exti);

  void reset_backup_domain();

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr std::int64_t kNoCycle = RtcCalendar::kNoCycle;

  enum class Keys : std::uint8_t { Locked, First, Open };
  // Reading SSR holds TR and DR, and reading TR holds DR, until DR is read.
  enum class Held : std::uint8_t { Nothing, Date, TimeAndDate };

  // Moments are counts of its clock's cycles.
  struct State {
    CycleCount clock;
    RtcCalendar calendar;
    Word cr = 0;
    Word flags = 0;
    Word wakeup_reload = 0xFFFF;
    Word tampcr = 0;
    Word options = 0;
    std::array<RtcCalendar::AlarmSetting, 2> alarms{};
    std::array<std::int64_t, 2> alarm_chances{kNoCycle, kNoCycle};
    std::array<Word, 32> backup{};
    Keys keys = Keys::Locked;
    std::int64_t stopped_at = kNoCycle;  // for initialization
    std::int64_t synchronized_at = 2;
    std::int64_t wakeup_free_at = 0;
    std::int64_t wakeup_at = 0;  // in seconds, if it counts those
    Word requests = 0;           // the flags whose interrupts are enabled
    Held held = Held::Nothing;
    RtcCalendar::Moment shadow;
    std::int64_t held_since = 0;  // in seconds
  };

  [[nodiscard]] std::int64_t cycle() const { return state_.clock.at(chip_.circuit.now()); }
  [[nodiscard]] Word status() const;
  [[nodiscard]] bool initializing() const { return cycle() >= state_.stopped_at; }
  [[nodiscard]] bool wakeup_writable() const;
  [[nodiscard]] bool wakeup_counts_seconds() const;
  [[nodiscard]] std::int64_t wakeup_count() const;
  [[nodiscard]] std::int64_t wakeup_period() const;
  void take_key(Word key);
  void write_status(Word value);
  void write_protected(RegisterWrite& write);
  void write_calendar(RegisterWrite& write);
  void write_cr(RegisterWrite& write);
  void write_alarm(RegisterWrite& write, std::size_t index, bool subseconds);
  void raise_flags();
  void update();
  void send_requests();
  void send_to_exti(unsigned line, Word flags, Word before);

  Chip chip_;
  const Rcc& rcc_;
  Pwr& pwr_;
  Exti& exti_;
  Alarm alarm_;
  State state_;
};

}  // namespace ledcade::stm32
