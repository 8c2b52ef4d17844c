// Runs natively compiled firmware in emulated time. The firmware runs ahead on a budget of cycles
// that ends at the next alarm; the rest of the machine catches up whenever it calls in. What the
// firmware sees depends only on its own cycle count, never on where run_until() stops.
// cpu.cpp keeps the time, instructions.cpp answers the firmware's calls, and exceptions.cpp runs
// its handlers.
#pragma once

#include <array>
#include <string>

#include "emu/host/stack_walk.hpp"
#include "emu/stm32/cpu/core_blocks.hpp"
#include "emu/stm32/cpu/fault.hpp"
#include "emu/stm32/cpu/loop_skipper.hpp"
#include "emu/stm32/cpu/mpu.hpp"
#include "emu/stm32/cpu/sleep_control.hpp"
#include "emu/stm32/cpu/stuck_watch.hpp"
#include "emu/stm32/cpu/tasks.hpp"
#include "emu/stm32/cpu/vector_table.hpp"

namespace ledcade::stm32 {

class Cpu final : FirmwareHost, TrapHandler, Pinned {
 public:
  struct Setup {
    Console console;
    bool skip;  // the turns of a loop that polls
  };

  Cpu(const Chip& chip, CoreBlocks core, Bus& bus, AddressSpace& memory, DmaPort& dma_port,
      FirmwareImage& firmware, Setup setup);

  void set_sleep_control(SleepControl& control) { sleep_control_ = &control; }

  void run_until(Time limit);

  // As a debug probe does: the firmware stands still, and the peripherals run on.
  void set_halted(bool halted) { state_.halted = halted; }

  // The firmware starts afresh, with its variables' first values, as soon as it is not held.
  void reset();
  void set_held_in_reset(bool held) { state_.held_in_reset = held; }

  // Why the firmware has stopped until the next reset, if it has and no watchdog will bring that.
  [[nodiscard]] std::optional<std::string> fault() const;

  // The calls that last wrote a register, if that was no longer ago than `patience`.
  [[nodiscard]] CallStack last_write(Time patience) const {
    return chip_.circuit.now() - state_.last_write_at <= patience ? state_.last_write : CallStack{};
  }
  // Those of its RTOS.
  [[nodiscard]] std::vector<TaskView> tasks() const;
  // For measuring; a snapshot does not hold it.
  [[nodiscard]] std::int64_t skipped_cycles() const { return skipped_cycles_; }

  void copy_state(StateCopier& copier);

 private:
  // All of the chip's RAM, and a quarter more for the host's wider frames.
  static constexpr std::size_t kFirmwareStack = 80 << 10;
  // Bits of CONTROL.
  static constexpr Word kUnprivileged = bit(0);
  static constexpr Word kUsesProcessStack = bit(1);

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
    Word control = 0;
    std::array<Word, 2> stack_tops{kRamStart + kRamSize, 0};  // for MSP and PSP
    bool halted = false;
    bool held_in_reset = false;
    bool reset_due = false;
    bool in_firmware = false;
    PendingWrite write;
    Fault fault;
    Fault in_hand;  // while its handler runs
    Fault crash;    // on its way out of the signal handler
    CallStack last_write{};
    Time last_write_at = kLongAgo;
    CallStack division{};  // by zero, that is yet to be warned of
  };

  // cpu.cpp
  void out_of_budget() override;
  void wait_for_interrupt() override;
  void wait_for_event() override;
  void connect_link();
  void connect_stack();
  void restart();
  void give_way_to_reset();
  [[noreturn]] void run_firmware();
  [[noreturn]] void park() override;
  [[noreturn]] void park_at(const Trap& place);
  [[noreturn]] void idle_forever();
  void enter_host() {
    enter_host_quietly();
    skipper_.disturb();
  }
  // For what a loop that is left out may do.
  void enter_host_quietly() {
    state_.in_firmware = false;
    if (state_.write.size != 0) finish_write();
    state_.cycle = state_.budget_end - link_.budget;
  }
  void leave_host();
  [[gnu::always_inline]] inline void find_horizon();
  void follow_clock();
  void skip_turns(std::uintptr_t whole_stack);
  void spend(std::int64_t cycles);
  void await_alarm();
  template <typename Condition>
  void stand_until(Condition over);
  template <typename Condition>
  void sleep_until(Condition woken);
  void sleep_until_interrupt();

  // instructions.cpp
  void before_read(Word address, Word size) override;
  void before_write(Word address, Word size) override;
  void send_event() override;
  Word read_special(SpecialRegister which) override;
  void write_special(SpecialRegister which, Word value) override;
  bool mask_interrupts(bool masked) override;
  void print(char character) override;
  std::uint32_t core_hz() override;
  void note_error_handler(bool entered) override;
  void create_task(const void* key, void (*entry)(void*), void* argument) override;
  void describe_task(const void* key, const TaskRecord& record) override;
  void delete_task(const void* key) override;
  void choose_task(const void* key) override;
  void finish_write();
  void check_access(Word address, bool writes);
  [[nodiscard]] bool is_plain_memory(Word address, Word size);
  [[nodiscard]] Word main_stack_in_use() const;

  // exceptions.cpp
  void call_supervisor() override;
  void overflow_stack() override { fail_here(Fault::Kind::StackOverflow); }
  void abort() override { fail_here(Fault::Kind::Aborted); }
  void hit_breakpoint() override { fail_here(Fault::Kind::Breakpoint); }
  void meet_unknown_assembly() override { fail_here(Fault::Kind::UnknownAssembly); }
  void note_division(const Trap& trap) override;
  std::byte* note_crash(const Trap& trap) override;
  void after_crash() override;
  void take_division();
  void take_interrupts();
  void return_to_thread(std::uintptr_t place, std::uintptr_t frame);
  void run_handler(Exception exception);
  // Returns if its handler does.
  void handle(const Fault& fault);
  [[noreturn]] void fail_here(Fault::Kind kind);
  [[noreturn]] void blame_caller(Fault::Kind kind, Word detail = 0);
  [[noreturn]] void stop_with(const Fault& fault);
  void warn_of_fault_before_reset();

  [[nodiscard]] bool runs_firmware() const override { return state_.in_firmware; }
  [[nodiscard]] std::span<std::byte> stack() const { return tasks_.fiber().stack(); }
  [[nodiscard]] StackWalk walk() const { return {firmware_.library(), stack()}; }
  [[nodiscard]] CallStack caller() const { return walk().from(link_.caller - 1, link_.frame); }
  // Empty while it does not run.
  [[nodiscard]] CallStack present_calls() const;
  [[nodiscard]] bool privileged() const {
    return !any(state_.control, kUnprivileged) || chip_.nvic.running() != kThreadMode;
  }
  [[nodiscard]] bool interrupt_due() const {
    return chip_.nvic.next() && (!state_.interrupts_masked || chip_.nvic.next() == kNmi);
  }

  Chip chip_;
  CoreBlocks core_;
  Bus& bus_;
  AddressSpace& memory_;
  FirmwareImage& firmware_;
  FirmwareLink& link_;
  VectorTable vectors_;
  Tasks tasks_;
  LoopSkipper skipper_;
  StuckWatch stuck_;
  Alarm fault_handler_overdue_;
  Console console_;
  SleepControl* sleep_control_ = nullptr;
  Time limit_ = 0;
  std::int64_t skipped_cycles_ = 0;
  // Why the fiber has yielded; only within run_until().
  enum class Yield : std::uint8_t { ForLimit, ForReset, ForTask } yield_ = Yield::ForLimit;
  State state_;
};

}  // namespace ledcade::stm32
