#include "emu/stm32/cpu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/stm32/empty_loop_watch.hpp"
#include "emu/stm32/sanitizer_notes.hpp"

namespace ledcade::stm32 {
namespace {

constexpr std::int64_t kBusAccessCycles = 3;
constexpr std::int64_t kExceptionEntryCycles = 12;
constexpr std::int64_t kExceptionReturnCycles = 10;
constexpr std::int64_t kCyclesPerCharacter = 20;

// All of the chip's RAM, and a quarter more for the host's wider frames.
constexpr std::size_t kFirmwareStack = 80 << 10;

// Calls `access` for each register that a load or store touches.
template <typename Access>
void for_each_register(Word address, Word size, Access access) {
  while (size > 0) {
    const Word part = std::min(size, 4 - (address & 3));
    access(address, part);
    address += part;
    size -= part;
  }
}

}  // namespace

Cpu::Cpu(const Chip& chip, Bus& bus, AddressSpace& memory, FirmwareImage& firmware, Console console)
    : chip_(chip),
      bus_(bus),
      memory_(memory),
      firmware_(firmware),
      link_(firmware.link()),
      fiber_([this] { run_firmware(); }),
      walk_(firmware.library(), fiber_.stack()),
      console_(std::move(console)) {
  state_.clock = Clock(chip.circuit.now(), chip.clocks.hclk);
  for (Exception exception = kPendSv; exception < kExceptionCount; ++exception) {
    handlers_[exception] = firmware.function(handler_name(exception));
  }
  firmware.make_resident();
  link_.host = this;
  link_.stack_limit = reinterpret_cast<std::uintptr_t>(stack().last(kFirmwareStack).data());
  link_.base = memory.base();
  if (link_.firmware_base != nullptr) *link_.firmware_base = memory.base();
  TrapWatch::install();
}

void Cpu::run_until(Time limit) {
  limit_ = limit;
  firmware_.make_resident();
  const EmptyLoopWatch watch(
      firmware_.code(), [](void* cpu) { static_cast<Cpu*>(cpu)->idle_forever(); }, this);
  const TrapWatch traps(*this);
  fiber_.resume();
}

std::optional<std::string> Cpu::fault() const {
  return state_.fault.describe(firmware_.lines());
}

void Cpu::copy_state(StateCopier& copier) {
  copier.copy(state_);
  firmware_.copy_state(copier);
  fiber_.copy_state(copier);
}

void Cpu::run_firmware() {
  auto* const main = firmware_.function("main");
  state_.in_firmware = true;
  link_.run_constructors();
  main();
  idle_forever();
}

void Cpu::idle_forever() {
  while (true) {
    wait_for_interrupt();
    // A masked interrupt ends each sleep at once, yet nothing will ever unmask it.
    if (state_.interrupts_masked) stop_with({});
  }
}

void Cpu::blame_caller(Fault::Kind kind, Word detail) {
  stop_with({kind, detail, caller()});
}

void Cpu::stop_with(Fault fault) {
  state_.in_firmware = false;
  state_.fault = fault;
  while (true) {
    chip_.circuit.scheduler.run_until(limit_);
    fiber_.yield();
  }
}

void Cpu::out_of_budget() {
  enter_host();
  spend(0);
  if (const CallStack calls = std::exchange(state_.division, {}); calls[0] != 0) {
    chip_.circuit.warn(fmt::format("division.{}", calls[0]),
                       fmt::format("the firmware divides by zero{}; as on the chip, that gives 0",
                                   firmware_.lines().phrase(calls)));
  }
  take_interrupts();
  leave_host();
}

void Cpu::before_read(Word address, Word size) {
  if (address - kFlashStart <= kFlashSize - size && state_.write.size == 0) return;
  enter_host();
  spend(kBusAccessCycles);
  if (!AddressSpace::backed(address, size)) blame_caller(Fault::Kind::BadRead, address);
  if (address - kFlashStart >= kFlashSize) {
    for_each_register(address, size, [&](Word at, Word part) {
      const Word value = bus_.read(at, part);
      std::memcpy(memory_.at(at), &value, part);
    });
  }
  leave_host();
}

void Cpu::before_write(Word address, Word size) {
  enter_host();
  spend(kBusAccessCycles);
  PendingWrite& write = state_.write;
  if (!AddressSpace::backed(address, size) || size > write.overwritten.size()) {
    blame_caller(Fault::Kind::BadWrite, address);
  }
  write = {address, size};
  state_.last_write = caller();
  state_.last_write_at = chip_.circuit.now();
  std::memcpy(write.overwritten.data(), memory_.at(address), size);
  leave_host();
}

void Cpu::wait_for_interrupt() {
  enter_host();
  spend(1);
  while (!chip_.nvic.next()) await_alarm();
  state_.cycle = state_.clock.first_tick_from(chip_.circuit.now());
  take_interrupts();
  leave_host();
}

bool Cpu::mask_interrupts(bool masked) {
  enter_host();
  spend(1);
  const bool before = std::exchange(state_.interrupts_masked, masked);
  take_interrupts();
  leave_host();
  return before;
}

void Cpu::print(char character) {
  enter_host();
  spend(kCyclesPerCharacter);
  if (console_) console_(character);
  take_interrupts();
  leave_host();
}

std::uint32_t Cpu::core_hz() {
  out_of_budget();
  return chip_.clocks.hclk;
}

void Cpu::overflow_stack() {
  enter_host();
  spend(0);
  blame_caller(Fault::Kind::StackOverflow);
}

void Cpu::abort() {
  enter_host();
  spend(0);
  blame_caller(Fault::Kind::Aborted);
}

// With no budget left, the firmware calls in from its next block.
void Cpu::note_division(const Trap& trap) {
  state_.division = walk_.from(trap);
  state_.budget_end -= std::exchange(link_.budget, 0);
}

std::byte* Cpu::note_crash(const Trap& trap) {
  constexpr std::size_t kRoomForFiber = 1024;
  sanitizer::drop_guards(stack());
  Fault::Kind kind = Fault::Kind::WildPointer;
  if (trap.address == trap.instruction) kind = Fault::Kind::WildJump;
  if (trap.stack < link_.stack_limit &&
      trap.stack + stack().size() + kFirmwareStack > link_.stack_limit)
    kind = Fault::Kind::StackOverflow;
  state_.fault = {kind, 0, walk_.from(trap)};
  state_.in_firmware = false;
  return stack().last(kRoomForFiber).data();
}

// Its variables may be in ruins, so their count of cycles is not trusted.
void Cpu::after_crash() {
  const Fault fault = std::exchange(state_.fault, {});
  if (state_.write.size != 0) finish_write();
  state_.cycle = std::clamp(state_.budget_end - link_.budget, state_.cycle,
                            std::max(state_.cycle, state_.budget_end));
  spend(kExceptionEntryCycles);
  stop_with(fault);
}

void Cpu::enter_host() {
  state_.in_firmware = false;
  if (state_.write.size != 0) finish_write();
  state_.cycle = state_.budget_end - link_.budget;
}

void Cpu::leave_host() {
  if (chip_.clocks.hclk != state_.clock.hz()) {
    state_.clock = Clock(state_.clock.time_of(state_.cycle), chip_.clocks.hclk);
    state_.cycle = 0;
    state_.horizon = kLongAgo;
  }
  const bool urgent = state_.write.size != 0 || state_.division[0] != 0 ||
                      (chip_.nvic.next() && !state_.interrupts_masked);
  const Time horizon = std::min(chip_.circuit.scheduler.next_due(), limit_ + 1);
  // A polling loop comes here thousands of times with the same one.
  if (std::exchange(state_.horizon, horizon) != horizon)
    state_.horizon_cycle = state_.clock.first_tick_from(horizon);
  state_.budget_end = urgent ? state_.cycle : state_.horizon_cycle;
  link_.budget = state_.budget_end - state_.cycle;
  state_.in_firmware = true;
}

// No time has passed since before_write(), so the peripheral sees the store when it happened.
void Cpu::finish_write() {
  const PendingWrite write = std::exchange(state_.write, {});
  std::array<std::byte, sizeof write.overwritten> stored{};
  std::memcpy(stored.data(), memory_.at(write.address), write.size);
  std::memcpy(memory_.at(write.address), write.overwritten.data(), write.size);
  for_each_register(write.address, write.size, [&](Word at, Word part) {
    Word value = 0;
    std::memcpy(&value, &stored[at - write.address], part);
    bus_.write(at, value, part);
  });
}

void Cpu::spend(std::int64_t cycles) {
  state_.cycle += cycles;
  const Time time = state_.clock.time_of(state_.cycle);
  Scheduler& scheduler = chip_.circuit.scheduler;
  while (time > limit_) {
    scheduler.run_until(limit_);
    fiber_.yield();
  }
  scheduler.run_until(time);
  if (!state_.halted) return;
  while (state_.halted) await_alarm();
  state_.cycle = state_.clock.first_tick_from(scheduler.now());
  spend(0);
}

void Cpu::await_alarm() {
  Scheduler& scheduler = chip_.circuit.scheduler;
  if (scheduler.next_due() <= limit_) {
    scheduler.run_next_moment(limit_);
  } else {
    scheduler.run_until(limit_);
    fiber_.yield();
  }
}

void Cpu::take_interrupts() {
  while (chip_.nvic.next() && !state_.interrupts_masked) {
    const Exception exception = *chip_.nvic.next();
    if (handlers_[exception] == nullptr) stop_with({Fault::Kind::NoHandler, exception});
    chip_.nvic.enter(exception);
    spend(kExceptionEntryCycles);
    leave_host();
    handlers_[exception]();
    enter_host();
    spend(kExceptionReturnCycles);
    chip_.nvic.leave(exception);
  }
}

}  // namespace ledcade::stm32
