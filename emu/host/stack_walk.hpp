// Finds the firmware's calls by its frame pointers.
#pragma once

#include <cstring>
#include <span>

#include "emu/host/call_stack.hpp"
#include "emu/host/loaded_module.hpp"
#include "emu/host/trap_watch.hpp"

namespace ledcade {

class StackWalk {
 public:
  StackWalk(const LoadedModule& firmware, std::span<const std::byte> stack)
      : code_(firmware.code()), base_(firmware.base()), stack_(stack) {}

  // `place` lies within an instruction of the function whose frame it is.
  [[nodiscard]] CallStack from(std::uintptr_t place, std::uintptr_t frame) const {
    CallStack calls{};
    for (std::uint32_t& call : calls) {
      if (!holds(code_, place)) break;
      call = static_cast<std::uint32_t>(place - base_);
      if (!holds(stack_, frame) || !holds(stack_, frame + 2 * sizeof frame - 1)) break;
      place = word_at(frame + sizeof frame) - 1;
      frame = word_at(frame);
    }
    return calls;
  }

  // In the C library, or after a wild jump, the firmware's last call is on the stack.
  [[nodiscard]] CallStack from(const Trap& trap) const {
    constexpr std::uintptr_t kFarthest = 16384;
    std::uintptr_t place = trap.instruction;
    for (std::uintptr_t at = trap.stack; !holds(code_, place) && at < trap.stack + kFarthest &&
                                         holds(stack_, at + sizeof at - 1) && holds(stack_, at);
         at += sizeof at)
      place = word_at(at) - 1;
    return from(place, trap.frame);
  }

 private:
  static bool holds(std::span<const std::byte> area, std::uintptr_t address) {
    return address - reinterpret_cast<std::uintptr_t>(area.data()) < area.size();
  }

  static std::uintptr_t word_at(std::uintptr_t address) {
    std::uintptr_t word = 0;
    std::memcpy(&word, reinterpret_cast<const void*>(address), sizeof word);
    return word;
  }

  std::span<const std::byte> code_;
  std::uintptr_t base_;
  std::span<const std::byte> stack_;
};

}  // namespace ledcade
