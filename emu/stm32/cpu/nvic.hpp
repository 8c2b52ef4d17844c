// The interrupt controller, with the system control block's share of it.
#pragma once

#include <bitset>
#include <functional>
#include <string>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// A place in the vector table; IRQ n is exception n + 16.
using Exception = unsigned;
inline constexpr Exception kThreadMode = 0;
inline constexpr Exception kNmi = 2;
inline constexpr Exception kHardFault = 3;
inline constexpr Exception kMemManage = 4;
inline constexpr Exception kBusFault = 5;
inline constexpr Exception kUsageFault = 6;
inline constexpr Exception kSvCall = 11;
inline constexpr Exception kPendSv = 14;
inline constexpr Exception kSysTick = 15;
inline constexpr Exception kFirstIrq = 16;
inline constexpr unsigned kIrqCount = 83;
inline constexpr Exception kExceptionCount = kFirstIrq + 96;

// A peripheral's request. Peripherals that share an IRQ differ in `source`.
struct IrqLine {
  unsigned irq;
  unsigned source = 0;
};

class Nvic final : public Peripheral {
 public:
  Nvic(Circuit& circuit, std::function<void()> request_reset);

  void set_line(IrqLine line, bool requesting);
  void pend(Exception exception);
  void raise_nmi() { pend(kNmi); }

  // The most urgent exception that may preempt what is running, were PRIMASK clear.
  [[nodiscard]] const std::optional<Exception>& next() const { return state_.next; }
  [[nodiscard]] Exception running() const { return state_.running; }
  // For one that an instruction raises: whether it is enabled and could preempt, were PRIMASK
  // clear.
  [[nodiscard]] bool admits(Exception exception) const;
  [[nodiscard]] bool enables_any_irq() const { return (state_.enabled >> kFirstIrq).any(); }
  // Returns what it preempts.
  Exception enter(Exception exception);
  void return_to(Exception preempted);

  // BASEPRI, BASEPRI_MAX and FAULTMASK.
  [[nodiscard]] Word base_priority() const { return state_.base_priority; }
  void set_base_priority(Word priority);
  void tighten_base_priority(Word priority);
  [[nodiscard]] bool faults_masked() const { return state_.faults_masked; }
  void mask_faults(bool masked);

  // The event register, which WFE waits for and clears.
  void send_event() { state_.event = true; }
  bool take_event();

  [[nodiscard]] Word vector_table() const { return state_.vector_table; }
  [[nodiscard]] bool sleeps_on_exit() const;
  [[nodiscard]] bool sleeps_deeply() const;
  [[nodiscard]] bool traps_division() const;

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  void reset() override { state_ = {}; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  using Flags = std::bitset<kExceptionCount>;
  struct State {
    Flags enabled{bit(kNmi) | bit(kPendSv) | bit(kSysTick)};
    Flags pending;
    Flags active;
    std::array<std::uint8_t, kExceptionCount> requests{};
    std::array<std::uint8_t, kExceptionCount> priority{};
    Word priority_grouping = 0;
    Word vector_table = 0;
    Word system_control = 0;
    Word coprocessor_access = 0;
    Word configuration = bit(9);
    Word fault_enables = 0;
    Word base_priority = 0;
    bool faults_masked = false;
    bool event = false;
    Exception running = kThreadMode;
    std::optional<Exception> first_pending;  // of those that BASEPRI and FAULTMASK let through
    std::optional<Exception> next;
  };

  [[nodiscard]] Word priorities_from(Exception first) const;
  void set_priorities_from(Exception first, Word value);
  [[nodiscard]] Word interrupt_state() const;
  void write_icsr(Word value);
  void write_aircr(Word value);
  void make_pending(const Flags& exceptions);
  [[nodiscard]] int priority_of(Exception exception) const;
  [[nodiscard]] int group_of(int priority) const;
  [[nodiscard]] bool passes_masks(Exception exception) const;
  [[nodiscard]] bool preempts(Exception exception) const;
  void choose_next();

  Circuit& circuit_;
  std::function<void()> request_reset_;
  State state_;
};

}  // namespace ledcade::stm32
