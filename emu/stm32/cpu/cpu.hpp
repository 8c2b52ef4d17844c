// Runs natively compiled firmware in emulated time. The firmware runs ahead on a budget of cycles
// that ends at the next alarm; the rest of the machine catches up whenever it calls in. What the
// firmware sees depends only on its own cycle count, never on where run_until() stops.
#pragma once

#include <array>
#include <string>

#include "emu/host/fiber.hpp"
#include "emu/host/stack_walk.hpp"
#include "emu/stm32/cpu/fault.hpp"
#include "emu/stm32/cpu/firmware_image.hpp"
#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/cpu/sleep_control.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/memory/address_space.hpp"
#include "emu/stm32/memory/bus.hpp"
#include "emu/stm32/serial/usart.hpp"

namespace ledcade::stm32 {

class Cpu final : FirmwareHost, TrapHandler, Pinned {
 public:
  Cpu(const Chip& chip, Bus& bus, AddressSpace& memory, DmaPort& dma_port, FirmwareImage& firmware,
      Console console);

  void set_sleep_control(SleepControl& control) { sleep_control_ = &control; }

  void run_until(Time limit);

  // As a debug probe does: the firmware stands still, and the peripherals run on.
  void set_halted(bool halted) { state_.halted = halted; }

  // The firmware starts afresh, with its variables' first values, as soon as it is not held.
  void reset();
  void set_held_in_reset(bool held) { state_.held_in_reset = held; }

  // Why the firmware has stopped until the next reset, if it has.
  [[nodiscard]] std::optional<std::string> fault() const;

  // The calls that last wrote a register, if that was no longer ago than `patience`.
  [[nodiscard]] CallStack last_write(Time patience) const {
    return chip_.circuit.now() - state_.last_write_at <= patience ? state_.last_write : CallStack{};
  }
  [[nodiscard]] std::span<std::byte> stack() const { return fiber_.stack(); }

  void copy_state(StateCopier& copier);

 private:
  // The firmware's store happens after its callback, so the next callback picks it up.
  struct PendingWrite {
    Word address = 0;
    Word size = 0;  // 0: none
    std::array<std::byte, 16> overwritten{};
  };

  struct State {
    Clock clock;
    std::int64_t cycle = 0;
    std::int64_t budget_end = 0;  // the cycle at which the link's budget reaches 0
    Time horizon = kLongAgo;
    std::int64_t horizon_cycle = 0;
    bool interrupts_masked = false;
    bool halted = false;
    bool held_in_reset = false;
    bool reset_due = false;
    bool in_firmware = false;
    PendingWrite write;
    Fault fault;
    CallStack last_write{};
    Time last_write_at = kLongAgo;
    CallStack division{};  // by zero, that is yet to be warned of
  };

  void out_of_budget() override;
  void before_read(Word address, Word size) override;
  void before_write(Word address, Word size) override;
  void wait_for_interrupt() override;
  void wait_for_event() override;
  void send_event() override;
  Word read_special(SpecialRegister which) override;
  void write_special(SpecialRegister which, Word value) override;
  bool mask_interrupts(bool masked) override;
  void print(char character) override;
  std::uint32_t core_hz() override;
  void overflow_stack() override;
  void abort() override;

  [[nodiscard]] bool runs_firmware() const override { return state_.in_firmware; }
  void note_division(const Trap& trap) override;
  std::byte* note_crash(const Trap& trap) override;
  void after_crash() override;

  void connect_link();
  void restart();
  void give_way_to_reset();
  [[noreturn]] void run_firmware();
  [[noreturn]] void idle_forever();
  [[noreturn]] void stop_with(Fault fault);
  [[noreturn]] void blame_caller(Fault::Kind kind, Word detail = 0);
  [[nodiscard]] CallStack caller() const { return walk_.from(link_.caller - 1, link_.frame); }

  void enter_host();
  void leave_host();
  void finish_write();
  void spend(std::int64_t cycles);
  void await_alarm();
  template <typename Condition>
  void stand_until(Condition over);
  template <typename Condition>
  void sleep_until(Condition woken);
  [[nodiscard]] bool interrupt_due() const {
    return chip_.nvic.next() && (!state_.interrupts_masked || chip_.nvic.next() == kNmi);
  }
  void take_interrupts();

  Chip chip_;
  Bus& bus_;
  AddressSpace& memory_;
  FirmwareImage& firmware_;
  FirmwareLink& link_;
  std::array<FirmwareImage::Function*, kExceptionCount> handlers_{};
  Fiber fiber_;
  StackWalk walk_;
  Console console_;
  SleepControl* sleep_control_ = nullptr;
  Time limit_ = 0;
  bool abandoned_ = false;  // the fiber has yielded for a reset; only within run_until()
  State state_;
};

}  // namespace ledcade::stm32
