// Interrupts, supervisor calls and faults.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/stm32/cpu/cpu.hpp"
#include "emu/stm32/cpu/fault_status.hpp"

namespace ledcade::stm32 {
namespace {

constexpr std::int64_t kExceptionEntryCycles = 12;
constexpr std::int64_t kExceptionReturnCycles = 10;
// A fault's handler that takes longer is only showing that the firmware has failed.
constexpr Time kLongestFaultHandler = 100 * kMillisecond;

struct Cause {
  Exception exception;
  Word status;
};

// Nothing for those after which no handler could run.
std::optional<Cause> cause_of(Fault::Kind kind) {
  using enum Fault::Kind;
  switch (kind) {
    case BadRead:
    case BadWrite:
    case Unprivileged: return Cause{kBusFault, FaultStatus::kBadAccess};
    case WildPointer: return Cause{kBusFault, FaultStatus::kBadAccessSomewhere};
    case WildJump: return Cause{kBusFault, FaultStatus::kBadFetch};
    case ForbiddenRead:
    case ForbiddenWrite: return Cause{kMemManage, FaultStatus::kForbiddenAccess};
    case TrappedDivision: return Cause{kUsageFault, FaultStatus::kDivisionByZero};
    case Breakpoint:
    case SvcHeldBack: return Cause{kHardFault, 0};
    default: return std::nullopt;
  }
}

}  // namespace

std::optional<std::string> Cpu::fault() const {
  if (state_.fault.kind == Fault::Kind::None || bus_.will_reset_chip()) return std::nullopt;
  return state_.fault.describe(firmware_.lines());
}

void Cpu::take_interrupts() {
  if (!interrupt_due()) return;
  const std::uintptr_t place = link_.caller - 1;
  const std::uintptr_t frame = link_.frame;
  do {
    run_handler(*chip_.nvic.next());
    if (chip_.nvic.running() == kThreadMode) return_to_thread(place, frame);
  } while (interrupt_due());
}

// It returns once the task that was interrupted is chosen again.
void Cpu::return_to_thread(std::uintptr_t place, std::uintptr_t frame) {
  if (tasks_.switch_due()) {
    tasks_.note_place(walk().from(place, frame));
    yield_ = Yield::ForTask;
    tasks_.fiber().yield();
  }
  if (!tasks_.in_main()) stuck_.note_progress();
  if (chip_.nvic.sleeps_on_exit()) sleep_until_interrupt();
}

void Cpu::run_handler(Exception exception) {
  const Word table = chip_.nvic.vector_table();
  VectorTable::Handler* const handler = vectors_.find(exception, table);
  if (handler == nullptr)
    stop_with({table < kFlashStart + kFlashSize ? Fault::Kind::NoHandler : Fault::Kind::NoVector,
               exception});
  const Exception preempted = chip_.nvic.enter(exception);
  skipper_.disturb();
  stuck_.note_exception();
  spend(kExceptionEntryCycles);
  link_.exclusive = false;
  leave_host();
  handler();
  enter_host();
  spend(kExceptionReturnCycles);
  link_.exclusive = false;
  chip_.nvic.return_to(preempted);
}

void Cpu::call_supervisor() {
  enter_host();
  spend(1);
  if (state_.interrupts_masked || !chip_.nvic.admits(kSvCall))
    blame_caller(Fault::Kind::SvcHeldBack);
  const std::uintptr_t place = link_.caller - 1;
  const std::uintptr_t frame = link_.frame;
  run_handler(kSvCall);
  if (chip_.nvic.running() == kThreadMode) return_to_thread(place, frame);
  take_interrupts();
  leave_host();
}

void Cpu::handle(const Fault& fault) {
  if (state_.in_hand.kind != Fault::Kind::None) stop_with(state_.in_hand);
  const std::optional<Cause> cause = cause_of(fault.kind);
  if (!cause) stop_with(fault);
  core_.faults.note(cause->status, fault.detail);
  Exception exception = cause->exception;
  if (exception == kHardFault || state_.interrupts_masked || !chip_.nvic.admits(exception)) {
    exception = kHardFault;
    core_.faults.note_hard(fault.kind == Fault::Kind::Breakpoint ? FaultStatus::kDebugEvent
                                                                 : FaultStatus::kEscalated);
  }
  if (!chip_.nvic.admits(exception) ||
      vectors_.find(exception, chip_.nvic.vector_table()) == nullptr)
    stop_with(fault);
  state_.in_hand = fault;
  fault_handler_overdue_.set_after(kLongestFaultHandler);
  run_handler(exception);
  fault_handler_overdue_.cancel();
  state_.in_hand = {};
}

// If its handler returned, the chip would run the same instruction again.
void Cpu::blame_caller(Fault::Kind kind, Word detail) {
  const Fault fault{kind, detail, caller()};
  handle(fault);
  stop_with(fault);
}

void Cpu::stop_with(const Fault& fault) {
  state_.in_firmware = false;
  state_.fault = fault;
  fault_handler_overdue_.cancel();
  if (bus_.will_reset_chip()) warn_of_fault_before_reset();
  while (true) await_alarm();
}

void Cpu::warn_of_fault_before_reset() {
  const Fault& fault = state_.fault.kind != Fault::Kind::None ? state_.fault : state_.in_hand;
  if (const std::optional<std::string> cause = fault.describe(firmware_.lines())) {
    chip_.circuit.warn(
        "reset-from-fault",
        (bus_.will_reset_chip() ? "the MCU has stopped until its watchdog resets it: "
                                : "the MCU had stopped before this reset: ") +
            *cause);
  }
}

void Cpu::fail_here(Fault::Kind kind) {
  enter_host();
  spend(0);
  blame_caller(kind);
}

// With no budget left, the firmware calls in from its next block.
void Cpu::note_division(const Trap& trap) {
  state_.division = walk().from(trap);
  state_.budget_end -= std::exchange(link_.budget, 0);
}

void Cpu::take_division() {
  const Fault fault{Fault::Kind::TrappedDivision, 0, std::exchange(state_.division, {})};
  skipper_.disturb();
  if (chip_.nvic.traps_division()) {
    handle(fault);
    if (chip_.nvic.traps_division()) stop_with(fault);
    return;
  }
  chip_.circuit.warn(fmt::format("division.{}", fault.calls[0]),
                     fmt::format("the firmware divides by zero{}; as on the chip, that gives 0",
                                 firmware_.lines().phrase(fault.calls)));
}

std::byte* Cpu::note_crash(const Trap& trap) {
  constexpr std::size_t kRoomForFiber = 1024;
  sanitizer::drop_guards(stack());
  Fault::Kind kind = Fault::Kind::WildPointer;
  if (trap.address == trap.instruction) kind = Fault::Kind::WildJump;
  if (trap.stack < link_.stack_limit &&
      trap.stack + stack().size() + kFirmwareStack > link_.stack_limit)
    kind = Fault::Kind::StackOverflow;
  state_.crash = {kind, 0, walk().from(trap)};
  state_.in_firmware = false;
  return stack().last(kRoomForFiber).data();
}

// Its variables may be in ruins, so their count of cycles is not trusted, and the link is made
// anew.
void Cpu::after_crash() {
  const Fault fault = state_.crash;
  if (state_.write.size != 0) finish_write();
  state_.cycle = std::clamp(state_.budget_end - link_.budget, state_.cycle,
                            std::max(state_.cycle, state_.budget_end));
  connect_link();
  spend(kExceptionEntryCycles);
  handle(fault);
  stop_with(fault);
}

}  // namespace ledcade::stm32
