// What the firmware cannot do as the host's own code: reach the chip's addresses and the core's
// registers.

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/stm32/cpu/cpu.hpp"

namespace ledcade::stm32 {
namespace {

constexpr std::int64_t kBusAccessCycles = 3;
constexpr std::int64_t kCyclesPerCharacter = 20;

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

void Cpu::before_read(Word address, Word size) {
  if (core_.mpu.enabled() || !privileged()) check_access(address, false);
  if (address < kPeripheralStart && is_plain_memory(address, size)) return;
  if (address - kFlashStart <= kFlashSize - size) {
    stuck_.note_progress();
    if (state_.write.size == 0 && !bus_.flash().has_torn_words()) return;
  }
  enter_host_quietly();
  spend(kBusAccessCycles);
  if (!AddressSpace::cpu_reaches(address, size)) blame_caller(Fault::Kind::BadRead, address);
  if (address - kFlashStart >= kFlashSize) {
    for_each_register(address, size, [&](Word at, Word part) {
      if (skipper_.watching()) skipper_.note_read(bus_.steady_until(at));
      const Word value = bus_.read(at, part);
      std::memcpy(memory_.at(at), &value, part);
      if (stuck_.note_read(at, value, link_.caller)) stuck_.begin_wait(caller());
    });
  } else {
    skipper_.disturb();
    bus_.flash().note_read(address, size);
  }
  leave_host();
}

void Cpu::before_write(Word address, Word size) {
  if (core_.mpu.enabled() || !privileged()) check_access(address, true);
  if (address < kPeripheralStart && is_plain_memory(address, size)) return;
  enter_host();
  spend(kBusAccessCycles);
  PendingWrite& write = state_.write;
  if (!AddressSpace::cpu_reaches(address, size) || size > write.overwritten.size()) {
    blame_caller(Fault::Kind::BadWrite, address);
  }
  write = {address, size};
  state_.last_write = caller();
  state_.last_write_at = chip_.circuit.now();
  stuck_.note_progress();
  std::memcpy(write.overwritten.data(), memory_.at(address), size);
  leave_host();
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

// A handler may lift the MPU's ban, and the access then goes ahead.
void Cpu::check_access(Word address, bool writes) {
  const auto allowed = [&] {
    const Exception running = chip_.nvic.running();
    return core_.mpu.allows(
        {address, writes, privileged(),
         running == kNmi || running == kHardFault || chip_.nvic.faults_masked()});
  };
  const bool needs_privilege = !privileged() && address >= 0xE000'1000;
  if (!needs_privilege && allowed()) return;
  enter_host();
  spend(0);
  if (needs_privilege) blame_caller(Fault::Kind::Unprivileged, address);
  const Fault fault{writes ? Fault::Kind::ForbiddenWrite : Fault::Kind::ForbiddenRead, address,
                    caller()};
  if (!allowed()) handle(fault);
  if (!allowed()) stop_with(fault);
  leave_host();
}

// For an address below the peripherals'.
bool Cpu::is_plain_memory(Word address, Word size) {
  if (address >= kOwnMemoryStart) return memory_.base() == 0;
  if (!AddressSpace::is_ram(address, size)) return false;
  skipper_.disturb();  // it compares only the firmware's variables
  return true;
}

void Cpu::send_event() {
  enter_host();
  spend(1);
  chip_.nvic.send_event();
  leave_host();
}

// The firmware's stack is not where MSP says, but that moves with it.
Word Cpu::main_stack_in_use() const {
  const bool on_process_stack =
      any(state_.control, kUsesProcessStack) && chip_.nvic.running() == kThreadMode;
  const std::uintptr_t depth =
      reinterpret_cast<std::uintptr_t>(std::to_address(stack().end())) - link_.frame;
  return when(!on_process_stack, static_cast<Word>(std::min<std::uintptr_t>(depth, kRamSize)));
}

Word Cpu::read_special(SpecialRegister which) {
  enter_host_quietly();
  spend(1);
  leave_host();
  const Exception running = chip_.nvic.running();
  if (which == SpecialRegister::Control)
    return state_.control & ~when(running != kThreadMode, kUsesProcessStack);
  if (!privileged()) return 0;
  switch (which) {
    case SpecialRegister::Xpsr:
    case SpecialRegister::Ipsr: return running;
    case SpecialRegister::Msp: return state_.stack_tops[0] - main_stack_in_use();
    case SpecialRegister::Psp: return state_.stack_tops[1];
    case SpecialRegister::Primask: return when(state_.interrupts_masked, 1);
    case SpecialRegister::Basepri:
    case SpecialRegister::BasepriMax: return chip_.nvic.base_priority();
    case SpecialRegister::Faultmask: return when(chip_.nvic.faults_masked(), 1);
    default: return 0;
  }
}

void Cpu::write_special(SpecialRegister which, Word value) {
  enter_host_quietly();
  spend(1);
  if (which < SpecialRegister::Primask || which == SpecialRegister::Control) skipper_.disturb();
  const Word of_control =
      kUnprivileged | when(chip_.nvic.running() == kThreadMode, kUsesProcessStack);
  switch (privileged() ? which : SpecialRegister::Ipsr) {
    case SpecialRegister::Msp:
      state_.stack_tops[0] = (value & ~Word{3}) + main_stack_in_use();
      break;
    case SpecialRegister::Psp: state_.stack_tops[1] = value & ~Word{3}; break;
    case SpecialRegister::Primask: state_.interrupts_masked = any(value, 1); break;
    case SpecialRegister::Basepri: chip_.nvic.set_base_priority(value); break;
    case SpecialRegister::BasepriMax: chip_.nvic.tighten_base_priority(value); break;
    case SpecialRegister::Faultmask: chip_.nvic.mask_faults(any(value, 1)); break;
    case SpecialRegister::Control: state_.control ^= (state_.control ^ value) & of_control; break;
    default: break;
  }
  take_interrupts();
  leave_host();
}

bool Cpu::mask_interrupts(bool masked) {
  const bool before = state_.interrupts_masked;
  write_special(SpecialRegister::Primask, when(masked, 1));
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

void Cpu::note_error_handler(bool entered) {
  enter_host();
  spend(0);
  if (entered) {
    stuck_.enter_error_handler(caller());
  } else {
    stuck_.leave_error_handler();
  }
  leave_host();
}

void Cpu::create_task(const void* key, void (*entry)(void*), void* argument) {
  enter_host();
  spend(0);
  if (!tasks_.create({key, entry, argument})) blame_caller(Fault::Kind::TooManyTasks);
  leave_host();
}

void Cpu::describe_task(const void* key, const TaskRecord& record) {
  const TaskRecord copy = record;
  enter_host();
  spend(0);
  tasks_.describe(key, copy);
  leave_host();
}

void Cpu::delete_task(const void* key) {
  enter_host();
  spend(0);
  tasks_.remove(key);
  leave_host();
}

void Cpu::choose_task(const void* key) {
  constexpr std::int64_t kCyclesToSaveAndLoadRegisters = 30;
  enter_host();
  spend(kCyclesToSaveAndLoadRegisters);
  if (!tasks_.choose(key)) blame_caller(Fault::Kind::UnknownTask);
  state_.control |= kUsesProcessStack;
  state_.stack_tops[1] = static_cast<Word>(reinterpret_cast<std::uintptr_t>(key));
  leave_host();
}

}  // namespace ledcade::stm32
