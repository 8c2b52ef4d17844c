#include "emu/stm32/cpu/fault.hpp"

#include <fmt/format.h>

#include "emu/stm32/cpu/tasks.hpp"
#include "emu/stm32/cpu/vector_table.hpp"

namespace ledcade::stm32 {

std::optional<std::string> Fault::describe(const SourceLines& lines) const {
  const auto hard = [&](std::string_view what) {
    return fmt::format("hard fault: the firmware {}{}", what, lines.phrase(calls));
  };
  switch (kind) {
    case Kind::BadRead: return hard(fmt::format("reads address {:#010x}", detail));
    case Kind::BadWrite: return hard(fmt::format("writes address {:#010x}", detail));
    case Kind::ForbiddenRead:
      return hard(fmt::format("reads address {:#010x}, which the MPU forbids,", detail));
    case Kind::ForbiddenWrite:
      return hard(fmt::format("writes address {:#010x}, which the MPU forbids,", detail));
    case Kind::Unprivileged:
      return hard(fmt::format("uses the core's register at {:#010x} without privilege", detail));
    case Kind::NoVector:
      return fmt::format(
          "hard fault: the table that SCB->VTOR points to has no function in entry {}, for {}()",
          detail, handler_name(detail));
    case Kind::NoHandler:
      return fmt::format(
          "{} pending, but the firmware has no {}(); the chip would hang in its default handler",
          detail == kNmi      ? "a non-maskable interrupt is"
          : detail == kSvCall ? "a supervisor call is"
                              : "an interrupt is enabled and",
          handler_name(detail));
    case Kind::WildPointer: return hard("follows a bad pointer");
    case Kind::WildJump: return hard("jumps to where there is no code");
    case Kind::StackOverflow: return hard("overflows its stack");
    case Kind::TrappedDivision: return hard("divides by zero with DIV_0_TRP set");
    case Kind::Aborted: return hard("fails an assertion or calls abort()");
    case Kind::Breakpoint: return hard("reaches a BKPT with no debugger attached");
    case Kind::SvcHeldBack: return hard("runs an SVC while its handler is masked or outranked");
    case Kind::UnknownAssembly:
      return fmt::format(
          "the firmware reaches assembly that ledcade cannot run{}; write it in C, or with CMSIS's "
          "functions",
          lines.phrase(calls));
    case Kind::TooManyTasks:
      return fmt::format("ledcade has room for {} tasks, and the firmware makes another{}",
                         Tasks::kMost, lines.phrase(calls));
    case Kind::UnknownTask: return hard("switches to a task whose control block is damaged");
    default: return std::nullopt;
  }
}

}  // namespace ledcade::stm32
