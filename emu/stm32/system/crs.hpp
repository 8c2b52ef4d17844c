// The clock recovery system, which trims HSI48 against LSE or a pin. USB gives it no frames.
#pragma once

#include "emu/stm32/pins/input_watch.hpp"
#include "emu/stm32/system/cycle_count.hpp"
#include "emu/stm32/system/rcc.hpp"

namespace ledcade::stm32 {

class Crs final : public Peripheral {
 public:
  Crs(const Chip& chip, Rcc& rcc);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word offset) const override;
  void reset() override;
  void clocks_changed() override;
  void copy_state(StateCopier& copier) override;

 private:
  struct State {
    Word cr = 0x0000'2000;
    Word cfgr = 0x2022'BB7F;
    Word flags = 0;
    Word capture = 0;  // FEDIR and FECAP
    CycleCount lse;
    std::int64_t next_lse_sync = 0;
    Word pin_edges = 0;
    Time synced_at = kNever;  // never, while the counter waits for its first SYNC
    bool expected = false;    // it has passed 0 since then
    Word repeated = 0;        // the flags that every further SYNC from LSE raises, and all it does
  };

  [[nodiscard]] bool counting() const;
  [[nodiscard]] Word sync_divider() const { return bit(field(state_.cfgr, 26, 24)); }
  [[nodiscard]] bool follows_lse() const;
  [[nodiscard]] Time after_cycles(std::int64_t cycles) const;
  [[nodiscard]] Time expected_at() const;
  [[nodiscard]] Time missed_at() const;
  void write_cr(Word value);
  void catch_up();
  void count_until(Time time);
  void take_sync(Time time);
  [[nodiscard]] Word judge(std::int64_t error);
  void update();

  Chip chip_;
  Rcc& rcc_;
  Alarm alarm_;
  InputWatch pin_;
  State state_;
};

}  // namespace ledcade::stm32
