// The C library functions that cannot be the host's: they reach the console, or have state that a
// snapshot must hold. Each gives way to one of the firmware's own. This file is not instrumented.

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string_view>
#include <utility>

#include "emu/stm32/module/own_link.hpp"

// Under another name in C++, so that it clashes with no declaration in the host's headers.
// NOLINTBEGIN(bugprone-macro-parentheses, readability-identifier-naming)
#define LIBC(Result, name, ...)                                            \
  extern "C" [[gnu::weak]] Result firmware_##name(__VA_ARGS__) asm(#name); \
  Result firmware_##name(__VA_ARGS__)

namespace {

using ledcade::stm32::own_link;

// The chip's `long` has 32 bits, so firmware prints an int32_t with %ld.
int format_as_on_chip(char* to, std::size_t room, const char* format, std::va_list arguments) {
  std::array<char, 1024> narrowed{};
  bool in_conversion = false;
  for (std::size_t length = 0; *format != 0 && length + 1 < narrowed.size(); ++format) {
    if (in_conversion && *format == 'l' && format[-1] != 'l' && format[1] != 'l') continue;
    in_conversion = *format == '%'
                        ? !in_conversion
                        : in_conversion && std::strchr("-+ #.*0123456789", *format) != nullptr;
    narrowed[length++] = *format;
  }
  return std::vsnprintf(to, room, narrowed.data(), arguments);
}

int print_text(std::string_view text) {
  for (const char character : text) own_link.host->print(character);
  return static_cast<int>(text.size());
}

int print_formatted(const char* format, std::va_list arguments) {
  std::array<char, 1024> text{};
  format_as_on_chip(text.data(), text.size(), format, arguments);
  return print_text(text.data());
}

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

#define WITH_ARGUMENTS(call)   \
  std::va_list arguments;      \
  va_start(arguments, format); \
  const int length = call;     \
  va_end(arguments);           \
  return length

LIBC(int, printf, const char* format, ...) {
  WITH_ARGUMENTS(print_formatted(format, arguments));
}
LIBC(int, fprintf, void* /*stream*/, const char* format, ...) {
  WITH_ARGUMENTS(print_formatted(format, arguments));
}
LIBC(int, sprintf, char* to, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, 65536, format, arguments));
}
LIBC(int, snprintf, char* to, std::size_t room, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, room, format, arguments));
}
LIBC(int, vprintf, const char* format, std::va_list arguments) {
  return print_formatted(format, arguments);
}
LIBC(int, fputs, const char* text, void* /*stream*/) {
  return print_text(text);
}
LIBC(int, puts, const char* text) {
  return print_text(text) + print_text("\n");
}
LIBC(int, putchar, int character) {
  own_link.host->print(static_cast<char>(character));
  return character;
}
LIBC(int, fputc, int character, void* /*stream*/) {
  own_link.host->print(static_cast<char>(character));
  return character;
}
LIBC(int, fflush, void* /*stream*/) {
  return 0;
}
LIBC(int, setvbuf) {
  return 0;
}
LIBC(int, getchar) {
  return EOF;
}
LIBC(int, __isoc99_scanf) {
  return EOF;
}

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

LIBC(void, abort) {
  ledcade::stm32::note_caller();
  own_link.host->abort();
}
LIBC(void, __assert_fail) {
  ledcade::stm32::note_caller();
  own_link.host->abort();
}
LIBC(void, exit) {
  while (true) own_link.host->wait_for_interrupt();
}

extern "C" {
[[gnu::weak]] std::uint32_t SystemCoreClock = 4'000'000;
}
LIBC(void, SystemCoreClockUpdate) {
  SystemCoreClock = own_link.host->core_hz();
}

// For ITM_SendChar().
extern "C" void cortex_print(char character) {
  own_link.host->print(character);
}
// NOLINTEND(bugprone-macro-parentheses, readability-identifier-naming)
