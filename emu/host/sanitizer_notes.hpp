// Tells AddressSanitizer about the firmware's stack. In any other build these do nothing.
#pragma once

#include <cstddef>
#include <span>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom,
                                                  std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom,
                                                   std::size_t* size);
[[gnu::weak]] void __asan_unpoison_memory_region(const volatile void* start, std::size_t size);
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace ledcade::sanitizer {

using Stack = std::span<const std::byte>;

inline bool is_present() {
  return __asan_unpoison_memory_region != nullptr;
}

inline void note_leaving_for(Stack next) {
  if (__sanitizer_start_switch_fiber != nullptr)
    __sanitizer_start_switch_fiber(nullptr, next.data(), next.size());
}

// Returns the stack that was left.
inline Stack note_arrival() {
  const void* bottom = nullptr;
  std::size_t size = 0;
  if (__sanitizer_finish_switch_fiber != nullptr)
    __sanitizer_finish_switch_fiber(nullptr, &bottom, &size);
  return {static_cast<const std::byte*>(bottom), size};
}

// For frames that are copied or abandoned, and so never take their guards down.
inline void drop_guards(Stack stack) {
  if (__asan_unpoison_memory_region != nullptr)
    __asan_unpoison_memory_region(stack.data(), stack.size());
}

}  // namespace ledcade::sanitizer
