// Why firmware has stopped until the next reset.
#pragma once

#include <optional>
#include <string>

#include "emu/stm32/cpu/source_lines.hpp"
#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

struct Fault {
  enum class Kind : std::uint8_t {
    None,
    BadRead,
    BadWrite,
    ForbiddenRead,  // by the MPU
    ForbiddenWrite,
    Unprivileged,
    NoHandler,
    NoVector,
    WildPointer,
    WildJump,
    StackOverflow,
    TrappedDivision,
    Aborted,
    Breakpoint,
    SvcHeldBack,
    UnknownAssembly,
    TooManyTasks,
    UnknownTask
  };

  // Nothing for Kind::None.
  [[nodiscard]] std::optional<std::string> describe(const SourceLines& lines) const;

  Kind kind = Kind::None;
  Word detail = 0;  // an address, or an exception
  CallStack calls{};
};

}  // namespace ledcade::stm32
