// The C library functions that have state which a snapshot must hold, that may meet the chip's
// addresses, or that only newlib has. This file is not instrumented.

#include <algorithm>
#include <array>
#include <cstring>

#include "emu/stm32/module/libc_function.hpp"
#include "emu/stm32/module/own_link.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)

using namespace ledcade::stm32;

// The host's memcpy(), by a name that ours does not hide.
extern "C" void* host_memcpy(void* to, const void* from, std::size_t size,
                             std::size_t room) asm("__memcpy_chk");

namespace {

char* write_digits(unsigned value, char* to, int base) {
  char* end = to;
  do {
    *end++ = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
  } while ((value /= base) != 0);
  *end = 0;
  std::reverse(to, end);
  return to;
}

// The heap is a row of blocks, each after one of these.
struct alignas(16) Block {
  std::size_t units;  // with this one; 0 for all that is left
  bool taken;
};
std::array<Block, 65536 / sizeof(Block)> heap{};

std::uint64_t random_state = 1;
char* rest_of_tokens = nullptr;

}  // namespace

LIBC(char*, utoa, unsigned value, char* to, int base) {
  return write_digits(value, to, base);
}
LIBC(char*, itoa, int value, char* to, int base) {
  if (base != 10 || value >= 0) return write_digits(value, to, base);
  *to = '-';
  return write_digits(0U - value, to + 1, base) - 1;
}
LIBC(char*, strtok, char* text, const char* separators) {
  return strtok_r(text, separators, &rest_of_tokens);
}

LIBC(std::size_t, strlcpy, char* to, const char* from, std::size_t room) {
  const std::size_t length = std::strlen(from);
  if (room != 0) *std::copy_n(from, std::min(length, room - 1), to) = 0;
  return length;
}
LIBC(std::size_t, strlcat, char* to, const char* from, std::size_t room) {
  const std::size_t used = strnlen(to, room);
  return used + firmware_strlcpy(to + used, from, room - used);
}

// As for the unique ID. Whole words where it can, as newlib's does.
LIBC(void*, memcpy, void* to, const void* from, std::size_t size) {
  if (!is_on_chip(to) && !is_on_chip(from)) return host_memcpy(to, from, size, size);
  const auto both = reinterpret_cast<std::uintptr_t>(to) | reinterpret_cast<std::uintptr_t>(from);
  for (std::size_t done = 0, step = 0; done < size; done += step) {
    step = both % 4 == 0 && size - done >= 4 ? 4 : 1;
    std::uint32_t value = 0;
    note_access<kRead>(static_cast<const char*>(from) + done, step);
    host_memcpy(&value, static_cast<const char*>(from) + done, step, step);
    note_access<kWrite>(static_cast<char*>(to) + done, step);
    host_memcpy(static_cast<char*>(to) + done, &value, step, step);
  }
  return to;
}

LIBC(void, srand, unsigned seed) {
  random_state = seed;
}
LIBC(int, rand) {
  random_state = random_state * 6364136223846793005 + 1;
  return static_cast<int>(random_state >> 32 & 0x7FFF'FFFF);
}

// The chip has no calendar.
LIBC(long, time) {
  return -1;
}
LIBC(long, clock) {
  return -1;
}

LIBC(void*, malloc, std::size_t size) {
  const std::size_t units = 2 + size / sizeof(Block);
  for (std::size_t at = 0; units < heap.size() - at; at += heap[at].units) {
    Block& block = heap[at];
    while (!block.taken && block.units != 0 && !heap[at + block.units].taken)
      block.units =
          heap[at + block.units].units == 0 ? 0 : block.units + heap[at + block.units].units;
    if (block.taken || (block.units != 0 && block.units < units)) continue;
    if (block.units != units)
      heap[at + units] = {block.units == 0 ? 0 : block.units - units, false};
    block = {units, true};
    return &block + 1;
  }
  return nullptr;
}
LIBC(void, free, void* memory) {
  if (memory != nullptr) static_cast<Block*>(memory)[-1].taken = false;
}
LIBC(void*, calloc, std::size_t count, std::size_t size) {
  void* const memory = firmware_malloc(count * size);
  return memory != nullptr ? std::memset(memory, 0, count * size) : nullptr;
}
LIBC(void*, realloc, void* old, std::size_t size) {
  void* const memory = firmware_malloc(size);
  if (memory == nullptr || old == nullptr) return memory;
  std::memcpy(memory, old,
              std::min(size, (static_cast<Block*>(old)[-1].units - 1) * sizeof(Block)));
  firmware_free(old);
  return memory;
}

LIBC(char*, strdup, const char* text) {
  const std::size_t size = std::strlen(text) + 1;
  void* const memory = firmware_malloc(size);
  return static_cast<char*>(memory != nullptr ? std::memcpy(memory, text, size) : nullptr);
}

// C++'s new, new[], and each form of delete, by their mangled names.
LIBC(void*, _Znwm, std::size_t size) {
  void* const memory = firmware_malloc(size);
  if (memory == nullptr) host().abort();
  return memory;
}
LIBC(void*, _Znam, std::size_t size) {
  return firmware__Znwm(size);
}
LIBC(void*, _ZnwmRKSt9nothrow_t, std::size_t size) {
  return firmware_malloc(size);
}
LIBC(void*, _ZnamRKSt9nothrow_t, std::size_t size) {
  return firmware_malloc(size);
}
LIBC(void, _ZdlPv, void* memory) {
  firmware_free(memory);
}
LIBC(void, _ZdaPv, void* memory) {
  firmware__ZdlPv(memory);
}
LIBC(void, _ZdlPvm, void* memory) {
  firmware__ZdlPv(memory);
}
LIBC(void, _ZdaPvm, void* memory) {
  firmware__ZdlPv(memory);
}

LIBC(void, abort) {
  host().abort();
}
LIBC(void, __assert_fail) {
  host().abort();
}
LIBC(void, __assert_func) {
  host().abort();
}
LIBC(void, exit) {
  while (true) host().wait_for_interrupt();
}

extern "C" {
[[gnu::weak]] std::uint32_t SystemCoreClock = 4'000'000;
[[gnu::weak]] void* _impure_ptr = nullptr;
[[gnu::weak]] int ledcade_errno = 0;  // for a source that declares errno as a plain variable
[[gnu::weak]] unsigned ledcade_lane_flags = 0;  // the GE flags, which __SEL() goes by
}
LIBC(void, SystemCoreClockUpdate) {
  SystemCoreClock = host().core_hz();
}

// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
