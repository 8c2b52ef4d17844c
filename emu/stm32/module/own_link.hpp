// A firmware module's own end of its link.
#pragma once

#include "emu/stm32/module/firmware_link.hpp"

namespace ledcade::stm32 {

[[gnu::visibility("hidden")]] extern FirmwareLink own_link;

// For the function that the firmware has called, which this becomes part of.
[[gnu::always_inline]] inline void note_caller() {
  own_link.caller = reinterpret_cast<std::uintptr_t>(__builtin_return_address(0));
  own_link.frame = *static_cast<const std::uintptr_t*>(__builtin_frame_address(0));
}

}  // namespace ledcade::stm32
