// The independent watchdog. It counts LSI's cycles, in Stop and Standby too, and once started only
// a reset of the system stops it.
#pragma once

#include "emu/stm32/system/cycle_count.hpp"
#include "emu/stm32/system/rcc.hpp"

namespace ledcade::stm32 {

// Resets the chip. `why` completes "the watchdog resets the chip, as".
using WatchdogBite = std::function<void(std::string_view why)>;

class Iwdg : public Peripheral {
 public:
  Iwdg(const Chip& chip, Rcc& rcc, WatchdogBite bite);

  // It is outside the part of the chip that reset() stands for. An option byte can start it.
  void take_system_reset(bool starts);
  void set_frozen(bool frozen);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word offset) const override;
  [[nodiscard]] bool will_reset_chip() const override { return state_.running && !state_.frozen; }
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    CycleCount lsi;
    Word prescaler = 0;
    Word reload = 0xFFF;
    Word window = 0xFFF;
    bool unlocked = false;
    bool running = false;
    bool frozen = false;
    Word count = 0xFFF;  // at `counted_at`
    std::int64_t counted_at = 0;
    std::array<std::int64_t, 3> updated_at{};  // of PR, RLR and WINR, as in SR
  };

  [[nodiscard]] std::int64_t cycle() const { return state_.lsi.at(chip_.circuit.now()); }
  [[nodiscard]] std::int64_t divider() const;
  [[nodiscard]] Word count() const;
  void count_from(Word count);
  void take_key(Word key);
  void start();
  void write_setting(Word offset, Word value);
  void set_alarm();

  Chip chip_;
  Rcc& rcc_;
  WatchdogBite bite_;
  Alarm expiry_;
  State state_;
};

}  // namespace ledcade::stm32
