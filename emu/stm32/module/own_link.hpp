// A firmware module's own end of its link.
#pragma once

#include <cstddef>

#include "emu/stm32/module/firmware_link.hpp"

namespace ledcade::stm32 {

[[gnu::visibility("hidden")]] extern FirmwareLink own_link;

// For the function that the firmware has called, which this becomes part of.
[[gnu::always_inline]] inline void note_caller() {
  own_link.caller = reinterpret_cast<std::uintptr_t>(__builtin_return_address(0));
  own_link.frame = *static_cast<const std::uintptr_t*>(__builtin_frame_address(0));
}

[[gnu::always_inline]] inline FirmwareHost& host() {
  note_caller();
  return *own_link.host;
}

[[gnu::always_inline]] inline bool is_on_chip(const volatile void* pointer) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(pointer) - own_link.base;
  return address <= UINT32_MAX && address - kOwnMemoryStart >= own_link.unreported;
}

// Plain accesses are checked too: unoptimized firmware gets away with a missing `volatile`.
template <auto Report>
[[gnu::always_inline]] inline void note_access(const volatile void* pointer, std::size_t size) {
  if (!is_on_chip(pointer)) [[likely]] {
    return;
  }
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(pointer) - own_link.base;
  (host().*Report)(static_cast<std::uint32_t>(address), static_cast<std::uint32_t>(size));
}

inline constexpr auto kRead = &FirmwareHost::before_read;
inline constexpr auto kWrite = &FirmwareHost::before_write;

}  // namespace ledcade::stm32
