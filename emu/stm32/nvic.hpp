// The interrupt controller, with the system control block's share of it.
// Not modelled: faults, SVC, BASEPRI, moving the vector table, deep sleep, system reset.
#pragma once

#include <bitset>
#include <string>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// A place in the vector table; IRQ n is exception n + 16.
using Exception = unsigned;
inline constexpr Exception kPendSv = 14;
inline constexpr Exception kSysTick = 15;
inline constexpr Exception kFirstIrq = 16;
inline constexpr Exception kExceptionCount = kFirstIrq + 96;

// A peripheral's request. Peripherals that share an IRQ differ in `source`.
struct IrqLine {
  unsigned irq;
  unsigned source = 0;
};

// Its name in ST's start-up code, such as "TIM2_IRQHandler".
[[nodiscard]] std::string handler_name(Exception exception);

class Nvic : public Peripheral {
 public:
  Nvic();

  void set_line(IrqLine line, bool requesting);
  void pend(Exception exception);

  // The most urgent exception that may preempt what is running.
  [[nodiscard]] const std::optional<Exception>& next() const { return state_.next; }
  void enter(Exception exception);
  void leave(Exception exception);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  using Flags = std::bitset<kExceptionCount>;
  struct State {
    Flags enabled{bit(kPendSv) | bit(kSysTick)};
    Flags pending;
    Flags active;
    std::array<std::uint8_t, kExceptionCount> requests{};
    std::array<std::uint8_t, kExceptionCount> priority{};
    Word priority_grouping = 0;
    Word vector_table = 0;
    Word system_control = 0;
    Word coprocessor_access = 0;
    std::optional<Exception> next;
  };

  [[nodiscard]] Word priorities_from(Exception first) const;
  void set_priorities_from(Exception first, Word value);
  void choose_next();

  State state_;
};

}  // namespace ledcade::stm32
