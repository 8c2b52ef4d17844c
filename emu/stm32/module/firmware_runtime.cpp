// Linked into every firmware module, in place of the sanitizer's runtime. The compiler calls these
// functions in each basic block and before each memory access; the common case never leaves them.
// This file itself is compiled without instrumentation.

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "emu/stm32/module/own_link.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
// NOLINTBEGIN(bugprone-macro-parentheses, readability-named-parameter)

using namespace ledcade::stm32;
using Constructor = void (*)();

extern "C" {
// NOLINTNEXTLINE(modernize-avoid-c-arrays): the linker script sets these bounds.
extern const Constructor ledcade_constructors_start[], ledcade_constructors_end[];
[[gnu::weak]] extern std::uintptr_t stm32_address_base;
[[gnu::weak]] void SystemInit();  // which ST's start-up code calls first
}

namespace {

void run_constructors() {
  if (SystemInit != nullptr) SystemInit();
  for (const auto* next = ledcade_constructors_start; next != ledcade_constructors_end; ++next) {
    (*next)();
  }
}

[[gnu::noinline]] void note_whole_stack() {
  own_link.whole_stack = reinterpret_cast<std::uintptr_t>(__builtin_dwarf_cfa());
}

// It puts every register that the firmware may have a value in on the stack.
[[gnu::noinline]] void call_in_from_block() {
  __builtin_unwind_init();
  note_whole_stack();
  host().out_of_budget();
  asm volatile("" ::: "memory");  // no tail call, which would take them off again
}

}  // namespace

FirmwareLink ledcade::stm32::own_link{kFirmwareLinkVersion, run_constructors, &stm32_address_base};

#define ACCESS_HOOKS(kind, size)                   \
  void __tsan_##kind##read##size(void* pointer) {  \
    note_access<kRead>(pointer, size);             \
  }                                                \
  void __tsan_##kind##write##size(void* pointer) { \
    note_access<kWrite>(pointer, size);            \
  }

#define SIZED_HOOKS(size)        \
  ACCESS_HOOKS(, size)           \
  ACCESS_HOOKS(unaligned_, size) \
  ACCESS_HOOKS(volatile_, size)  \
  ACCESS_HOOKS(unaligned_volatile_, size)

// One thread runs the firmware and interrupts enter only between blocks, so plain code is atomic.
#define ATOMIC_UPDATE(bits, Word, name, result)                     \
  Word __tsan_atomic##bits##_##name(Word* place, Word value, int) { \
    const Word old = *place;                                        \
    *place = static_cast<Word>(result);                             \
    return old;                                                     \
  }

#define ATOMIC_EXCHANGE_IF(bits, Word, name)                                            \
  int __tsan_atomic##bits##_##name(Word* place, Word* expected, Word value, int, int) { \
    const bool same = *place == *expected;                                              \
    *expected = *place;                                                                 \
    if (same) *place = value;                                                           \
    return same ? 1 : 0;                                                                \
  }

#define ATOMIC_HOOKS(bits, Word)                                                               \
  Word __tsan_atomic##bits##_load(const Word* place, int) {                                    \
    return *place;                                                                             \
  }                                                                                            \
  void __tsan_atomic##bits##_store(Word* place, Word value, int) {                             \
    *place = value;                                                                            \
  }                                                                                            \
  Word __tsan_atomic##bits##_compare_exchange_val(Word* place, Word expected, Word value, int, \
                                                  int) {                                       \
    const Word old = *place;                                                                   \
    if (old == expected) *place = value;                                                       \
    return old;                                                                                \
  }                                                                                            \
  ATOMIC_EXCHANGE_IF(bits, Word, compare_exchange_strong)                                      \
  ATOMIC_EXCHANGE_IF(bits, Word, compare_exchange_weak)                                        \
  ATOMIC_UPDATE(bits, Word, exchange, value)                                                   \
  ATOMIC_UPDATE(bits, Word, fetch_add, old + value)                                            \
  ATOMIC_UPDATE(bits, Word, fetch_sub, old - value)                                            \
  ATOMIC_UPDATE(bits, Word, fetch_and, (old & value))                                          \
  ATOMIC_UPDATE(bits, Word, fetch_or, old | value)                                             \
  ATOMIC_UPDATE(bits, Word, fetch_xor, old ^ value)

extern "C" {

FirmwareLink* ledcade_firmware_link() {
  return &own_link;
}

void __sanitizer_cov_trace_pc() {
  own_link.budget -= kCyclesPerBlock;
  if (own_link.budget <= 0) [[unlikely]] {
    call_in_from_block();
  }
}

SIZED_HOOKS(1)
SIZED_HOOKS(2)
SIZED_HOOKS(4)
SIZED_HOOKS(8)
SIZED_HOOKS(16)
ATOMIC_HOOKS(8, std::uint8_t)
ATOMIC_HOOKS(16, std::uint16_t)
ATOMIC_HOOKS(32, std::uint32_t)
ATOMIC_HOOKS(64, std::uint64_t)

void __tsan_read_range(void* pointer, std::size_t size) {
  note_access<kRead>(pointer, size);
}
void __tsan_write_range(void* pointer, std::size_t size) {
  note_access<kWrite>(pointer, size);
}
void* __tsan_memcpy(void* to, const void* from, std::size_t size) {
  return std::memcpy(to, from, size);
}
void* __tsan_memmove(void* to, const void* from, std::size_t size) {
  return std::memmove(to, from, size);
}
void* __tsan_memset(void* to, int value, std::size_t size) {
  return std::memset(to, value, size);
}

void __tsan_init() {}

void __tsan_func_entry(void*) {
  if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < own_link.stack_limit)
      [[unlikely]] {
    host().overflow_stack();
  }
}

void __tsan_func_exit() {}
void __tsan_vptr_read(void**) {}
void __tsan_vptr_update(void**, void*) {}
void __tsan_atomic_thread_fence(int) {}
void __tsan_atomic_signal_fence(int) {}

// Firmware never exits, so its destructors never run.
void* __dso_handle = nullptr;
int __cxa_atexit(void (*)(void*), void*, void*) {
  return 0;
}

// The instructions that C cannot express.
void cortex_wait_for_interrupt() {
  host().wait_for_interrupt();
}
void cortex_wait_for_event() {
  host().wait_for_event();
}
void cortex_send_event() {
  host().send_event();
}
unsigned cortex_read_special(unsigned number) {
  return host().read_special(static_cast<SpecialRegister>(number));
}
void cortex_write_special(unsigned number, unsigned value) {
  host().write_special(static_cast<SpecialRegister>(number), value);
}
bool cortex_mask_interrupts(bool masked) {
  return host().mask_interrupts(masked);
}
void cortex_call_supervisor() {
  host().call_supervisor();
}
void cortex_breakpoint() {
  host().hit_breakpoint();
}
// After a barrier, a store has had its effect, and an interrupt that it raised has been taken.
void cortex_barrier() {
  if (own_link.budget <= 0) host().out_of_budget();
}
unsigned cortex_load_exclusive(const volatile void* place, unsigned size) {
  note_access<kRead>(place, size);
  unsigned value = 0;
  for (unsigned n = 0; n < size; ++n)
    value |= unsigned{static_cast<const volatile std::uint8_t*>(place)[n]} << 8 * n;
  own_link.exclusive = true;
  return value;
}
unsigned cortex_store_exclusive(volatile void* place, unsigned size, unsigned value) {
  if (!own_link.exclusive) return 1;
  own_link.exclusive = false;
  note_access<kWrite>(place, size);
  for (unsigned n = 0; n < size; ++n)
    static_cast<volatile std::uint8_t*>(place)[n] = static_cast<std::uint8_t>(value >> 8 * n);
  return 0;
}
void cortex_clear_exclusive() {
  own_link.exclusive = false;
}

// What the translator of a project's sources puts in.
void cortex_park() {
  host().park();
}
void cortex_unknown_assembly() {
  host().meet_unknown_assembly();
}
char cortex_enter_error_handler() {
  host().note_error_handler(true);
  return 0;
}
void cortex_leave_error_handler(char*) {
  host().note_error_handler(false);
}

void cortex_create_task(const void* key, void (*entry)(void*), void* argument) {
  host().create_task(key, entry, argument);
}
void cortex_describe_task(const void* key, const TaskRecord* record) {
  host().describe_task(key, *record);
}
void cortex_delete_task(const void* key) {
  host().delete_task(key);
}
void cortex_choose_task(const void* key) {
  host().choose_task(key);
}

}  // extern "C"

// NOLINTEND(bugprone-macro-parentheses, readability-named-parameter)
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
