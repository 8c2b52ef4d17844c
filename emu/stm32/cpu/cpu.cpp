#include "emu/stm32/cpu/cpu.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/host/empty_loop_watch.hpp"
#include "emu/host/sanitizer_notes.hpp"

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

Cpu::Cpu(const Chip& chip, Bus& bus, AddressSpace& memory, DmaPort& dma_port,
         FirmwareImage& firmware, Console console)
    : chip_(chip),
      bus_(bus),
      memory_(memory),
      firmware_(firmware),
      link_(firmware.link()),
      fiber_([this] { run_firmware(); }),
      walk_(firmware.library(), fiber_.stack()),
      console_(std::move(console)) {
  for (Exception exception = kNmi; exception < kExceptionCount; ++exception) {
    handlers_[exception] = firmware.function(handler_name(exception));
  }
  firmware.make_resident();
  dma_port.add_variables(firmware.library().data());
  dma_port.add_variables(stack());
  for (const std::span<const std::byte> segment : firmware.library().segments())
    dma_port.add_constants(segment);
  connect_link();
  TrapWatch::install();
}

void Cpu::run_until(Time limit) {
  limit_ = limit;
  firmware_.make_resident();
  const EmptyLoopWatch watch(
      firmware_.code(), [](void* cpu) { static_cast<Cpu*>(cpu)->idle_forever(); }, this);
  const TrapWatch traps(*this);
  fiber_.resume();
  while (std::exchange(abandoned_, false)) {
    restart();
    fiber_.resume();
  }
}

void Cpu::reset() {
  // Whoever runs the machine may not have looked since the fault.
  if (const std::optional<std::string> cause = fault())
    chip_.circuit.warn("reset-from-fault", "the MCU had stopped before this reset: " + *cause);
  state_.reset_due = true;
  state_.fault = {};
}

std::optional<std::string> Cpu::fault() const {
  return state_.fault.describe(firmware_.lines());
}

void Cpu::copy_state(StateCopier& copier) {
  copier.copy(state_);
  firmware_.copy_state(copier);
  fiber_.copy_state(copier);
}

void Cpu::connect_link() {
  link_.host = this;
  link_.stack_limit = reinterpret_cast<std::uintptr_t>(stack().last(kFirmwareStack).data());
  link_.base = memory_.base();
  if (link_.firmware_base != nullptr) *link_.firmware_base = memory_.base();
}

void Cpu::restart() {
  const State before = std::exchange(state_, {});
  state_.halted = before.halted;
  state_.held_in_reset = before.held_in_reset;
  firmware_.reset_variables();
  connect_link();
  fiber_.rewind();
}

// The fiber cannot drop the frames that it stands on, so run_until() does.
void Cpu::give_way_to_reset() {
  if (!state_.reset_due) return;
  abandoned_ = true;
  fiber_.yield();
}

template <typename Condition>
void Cpu::stand_until(Condition over) {
  while (!over()) await_alarm();
  while (chip_.clocks.hclk == 0) await_alarm();
  state_.cycle = state_.clock.first_tick_from(chip_.circuit.now());
}

template <typename Condition>
void Cpu::sleep_until(Condition woken) {
  if (!woken()) {
    if (sleep_control_ != nullptr) sleep_control_->core_sleeps(chip_.nvic.sleeps_deeply());
    give_way_to_reset();
    while (!woken()) await_alarm();
    if (sleep_control_ != nullptr) sleep_control_->core_wakes();
    give_way_to_reset();
  }
  stand_until([] { return true; });
}

void Cpu::run_firmware() {
  give_way_to_reset();
  while (state_.held_in_reset || chip_.clocks.hclk == 0) await_alarm();
  state_.clock = Clock(chip_.circuit.now(), chip_.clocks.hclk);
  auto* const main = firmware_.function("main");
  state_.in_firmware = true;
  link_.run_constructors();
  main();
  idle_forever();
}

void Cpu::idle_forever() {
  while (true) {
    enter_host();
    spend(1);
    stand_until([this] { return interrupt_due(); });
    take_interrupts();
    leave_host();
  }
}

void Cpu::blame_caller(Fault::Kind kind, Word detail) {
  stop_with({kind, detail, caller()});
}

void Cpu::stop_with(Fault fault) {
  state_.in_firmware = false;
  state_.fault = fault;
  while (true) await_alarm();
}

void Cpu::out_of_budget() {
  enter_host();
  spend(0);
  if (const CallStack calls = std::exchange(state_.division, {}); calls[0] != 0) {
    if (chip_.nvic.traps_division()) stop_with({Fault::Kind::TrappedDivision, 0, calls});
    chip_.circuit.warn(fmt::format("division.{}", calls[0]),
                       fmt::format("the firmware divides by zero{}; as on the chip, that gives 0",
                                   firmware_.lines().phrase(calls)));
  }
  take_interrupts();
  leave_host();
}

void Cpu::before_read(Word address, Word size) {
  if (address - kFlashStart <= kFlashSize - size && state_.write.size == 0 &&
      !bus_.flash().has_torn_words())
    return;
  enter_host();
  spend(kBusAccessCycles);
  if (!AddressSpace::cpu_reaches(address, size)) blame_caller(Fault::Kind::BadRead, address);
  if (address - kFlashStart >= kFlashSize) {
    for_each_register(address, size, [&](Word at, Word part) {
      const Word value = bus_.read(at, part);
      std::memcpy(memory_.at(at), &value, part);
    });
  } else {
    bus_.flash().note_read(address, size);
  }
  leave_host();
}

void Cpu::before_write(Word address, Word size) {
  enter_host();
  spend(kBusAccessCycles);
  PendingWrite& write = state_.write;
  if (!AddressSpace::cpu_reaches(address, size) || size > write.overwritten.size()) {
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
  sleep_until([this] { return chip_.nvic.next().has_value(); });
  take_interrupts();
  leave_host();
}

// Unlike WFI, it sleeps through an interrupt that PRIMASK holds back.
void Cpu::wait_for_event() {
  enter_host();
  spend(1);
  sleep_until([this] { return chip_.nvic.take_event() || interrupt_due(); });
  take_interrupts();
  leave_host();
}

void Cpu::send_event() {
  enter_host();
  spend(1);
  chip_.nvic.send_event();
  leave_host();
}

Word Cpu::read_special(SpecialRegister which) {
  enter_host();
  spend(1);
  leave_host();
  switch (which) {
    case SpecialRegister::Ipsr: return chip_.nvic.running();
    case SpecialRegister::Primask: return when(state_.interrupts_masked, 1);
    case SpecialRegister::Basepri:
    case SpecialRegister::BasepriMax: return chip_.nvic.base_priority();
    case SpecialRegister::Faultmask: return when(chip_.nvic.faults_masked(), 1);
    default: return 0;
  }
}

void Cpu::write_special(SpecialRegister which, Word value) {
  enter_host();
  spend(1);
  switch (which) {
    case SpecialRegister::Primask: state_.interrupts_masked = any(value, 1); break;
    case SpecialRegister::Basepri: chip_.nvic.set_base_priority(value); break;
    case SpecialRegister::BasepriMax: chip_.nvic.tighten_base_priority(value); break;
    case SpecialRegister::Faultmask: chip_.nvic.mask_faults(any(value, 1)); break;
    default: break;
  }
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
  if (chip_.clocks.hclk == 0) spend(0);
  if (chip_.clocks.hclk != state_.clock.hz()) {
    state_.clock = Clock(state_.clock.time_of(state_.cycle), chip_.clocks.hclk);
    state_.cycle = 0;
    state_.horizon = kLongAgo;
  }
  const bool urgent = state_.write.size != 0 || state_.division[0] != 0 || interrupt_due();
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
  give_way_to_reset();
  if (!state_.halted && chip_.clocks.hclk != 0) return;
  stand_until([this] { return !state_.halted; });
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
  give_way_to_reset();
}

void Cpu::take_interrupts() {
  while (interrupt_due()) {
    const Exception exception = *chip_.nvic.next();
    if (handlers_[exception] == nullptr) stop_with({Fault::Kind::NoHandler, exception});
    const Exception preempted = chip_.nvic.enter(exception);
    spend(kExceptionEntryCycles);
    leave_host();
    handlers_[exception]();
    enter_host();
    spend(kExceptionReturnCycles);
    chip_.nvic.return_to(preempted);
    if (preempted == kThreadMode && chip_.nvic.sleeps_on_exit())
      sleep_until([this] { return chip_.nvic.next().has_value(); });
  }
}

}  // namespace ledcade::stm32
