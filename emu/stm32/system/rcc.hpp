// Reset and clock control: its registers, and the rules for writing them. No clock ever fails, so
// the security systems only hold their bits.
#pragma once

#include <functional>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/system/oscillators.hpp"
#include "emu/stm32/system/reset_line.hpp"

namespace ledcade::stm32 {

class Rcc : public Peripheral {
 public:
  struct Hooks {
    std::function<void()> clocks_changed;
    std::function<void(Gates, Word mask)> reset_peripherals;
    std::function<void()> reset_backup_domain;
  };

  // `clocks` is the tree that `chip` reads.
  Rcc(const Chip& chip, ClockTree& clocks, Hooks hooks);

  // From PWR.
  void set_power(Word voltage_range, bool backup_writable);
  [[nodiscard]] bool backup_writable() const { return state_.backup_writable; }
  // A Stop mode, or a deeper one, turns the fast oscillators off. Only a reset ends a deeper one.
  void set_mode(PowerMode mode);
  void set_hsi48_trim(int steps);
  void set_watchdog_running(bool running);

  // After reset(), which leaves CSR as Standby does: clears that too, and sets the cause's flag.
  void note_reset(ResetCause cause);
  [[nodiscard]] bool flags_reset_by(ResetCause cause) const;

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word /*offset*/) const override { return !next_ready_.is_set(); }
  void reset() override;
  void copy_state(StateCopier& copier) override;

 private:
  struct State : ClockSetup {
    Word interrupt_enables = 0;
    Word interrupt_flags = 0;
    bool backup_writable = false;
  };

  void write_cr(Word value);
  [[nodiscard]] Word refused_msi_range(Word value) const;
  void write_cfgr(Word value);
  void write_pllcfgr(Word value);
  void write_pllsai1cfgr(Word value);
  void write_bdcr(Word value);
  void write_csr(Word value);
  void write_gates(Word offset, Word value);
  void wake_from_stop();
  void check_mco_route();
  [[nodiscard]] Word ready_bit(Oscillator which, unsigned position) const;
  void update();

  Chip chip_;
  ClockTree& clocks_;
  Hooks hooks_;
  Alarm next_ready_;
  Alarm mco_check_;
  State state_;
  Oscillators oscillators_{chip_, *this, state_};
};

}  // namespace ledcade::stm32
