#include "emu/stm32/cpu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/stm32/empty_loop_watch.hpp"

namespace ledcade::stm32 {
namespace {

constexpr std::int64_t kBusAccessCycles = 3;
constexpr std::int64_t kExceptionEntryCycles = 12;
constexpr std::int64_t kExceptionReturnCycles = 10;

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

Cpu::Cpu(const Chip& chip, Bus& bus, AddressSpace& memory, FirmwareImage& firmware)
    : chip_(chip),
      bus_(bus),
      memory_(memory),
      firmware_(firmware),
      link_(firmware.link()),
      fiber_([this] { run_firmware(); }) {
  state_.clock = Clock(chip.circuit.now(), chip.clocks.hclk);
  for (Exception exception = kPendSv; exception < kExceptionCount; ++exception) {
    handlers_[exception] = firmware.function(handler_name(exception));
  }
  firmware.make_resident();
  link_.host = this;
  link_.base = memory.base();
  if (link_.firmware_base != nullptr) *link_.firmware_base = memory.base();
}

void Cpu::run_until(Time limit) {
  limit_ = limit;
  firmware_.make_resident();
  const EmptyLoopWatch watch(
      firmware_.code(), [](void* cpu) { static_cast<Cpu*>(cpu)->idle_forever(); }, this);
  fiber_.resume();
}

std::optional<std::string> Cpu::fault() const {
  const Fault& fault = state_.fault;
  if (fault.kind == Fault::Kind::None) return std::nullopt;
  if (fault.kind == Fault::Kind::NoHandler) {
    return fmt::format(
        "an interrupt is enabled and pending, but the firmware has no {}(); the "
        "chip would hang in its default handler",
        handler_name(fault.detail));
  }
  return fmt::format("hard fault: the firmware {} address {:#010x}",
                     fault.kind == Fault::Kind::BadRead ? "reads" : "writes", fault.detail);
}

void Cpu::copy_state(StateCopier& copier) {
  copier.copy(state_);
  firmware_.copy_state(copier);
  fiber_.copy_state(copier);
}

void Cpu::run_firmware() {
  link_.run_constructors();
  auto* const main = firmware_.function("main");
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

void Cpu::stop_with(Fault fault) {
  state_.fault = fault;
  while (true) {
    chip_.circuit.scheduler.run_until(limit_);
    fiber_.yield();
  }
}

void Cpu::out_of_budget() {
  enter_host();
  spend(0);
  take_interrupts();
  leave_host();
}

void Cpu::before_read(Word address, Word size) {
  if (address - kFlashStart <= kFlashSize - size && state_.write.size == 0) return;
  enter_host();
  spend(kBusAccessCycles);
  if (!AddressSpace::backed(address, size)) stop_with({Fault::Kind::BadRead, address});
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
    stop_with({Fault::Kind::BadWrite, address});
  }
  write = {address, size};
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

void Cpu::mask_interrupts(bool masked) {
  enter_host();
  spend(1);
  state_.interrupts_masked = masked;
  take_interrupts();
  leave_host();
}

void Cpu::enter_host() {
  if (state_.write.size != 0) finish_write();
  state_.cycle = state_.budget_end - link_.budget;
}

void Cpu::leave_host() {
  if (chip_.clocks.hclk != state_.clock.hz()) {
    state_.clock = Clock(state_.clock.time_of(state_.cycle), chip_.clocks.hclk);
    state_.cycle = 0;
  }
  const bool urgent = state_.write.size != 0 || (chip_.nvic.next() && !state_.interrupts_masked);
  const Time horizon = std::min(chip_.circuit.scheduler.next_due(), limit_ + 1);
  state_.budget_end = urgent ? state_.cycle : state_.clock.first_tick_from(horizon);
  link_.budget = state_.budget_end - state_.cycle;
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
  const bool due = scheduler.next_due() <= limit_;
  scheduler.run_until(due ? scheduler.next_due() : limit_);
  if (!due) fiber_.yield();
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
