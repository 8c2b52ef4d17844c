#include "emu/stm32/cpu/fault.hpp"

#include <fmt/format.h>

#include "emu/stm32/cpu/nvic.hpp"

namespace ledcade::stm32 {

std::optional<std::string> Fault::describe(const SourceLines& lines) const {
  const auto hard = [&](std::string_view what) {
    return fmt::format("hard fault: the firmware {}{}", what, lines.phrase(calls));
  };
  switch (kind) {
    case Kind::BadRead: return hard(fmt::format("reads address {:#010x}", detail));
    case Kind::BadWrite: return hard(fmt::format("writes address {:#010x}", detail));
    case Kind::NoHandler:
      return fmt::format(
          "{} pending, but the firmware has no {}(); the chip would hang in its default handler",
          detail == kNmi ? "a non-maskable interrupt is" : "an interrupt is enabled and",
          handler_name(detail));
    case Kind::WildPointer: return hard("follows a bad pointer");
    case Kind::WildJump: return hard("jumps to where there is no code");
    case Kind::StackOverflow: return hard("overflows its stack");
    case Kind::TrappedDivision: return hard("divides by zero with DIV_0_TRP set");
    case Kind::Aborted: return hard("fails an assertion or calls abort()");
    default: return std::nullopt;
  }
}

}  // namespace ledcade::stm32
