// The C library's formatting, with the chip's `long`, and its streams, which go through _write() as
// newlib's do. This file is not instrumented.

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "emu/stm32/module/libc_function.hpp"
#include "emu/stm32/module/own_link.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)

using ledcade::stm32::own_link;

// The host's vsnprintf(), by a name that ours does not hide.
extern "C" int host_vsnprintf(char* to, std::size_t room, int flags, std::size_t whole_room,
                              const char* format, std::va_list arguments) asm("__vsnprintf_chk");

// For ITM_SendChar().
extern "C" void cortex_print(char character) {
  own_link.host->print(character);
}

// CubeIDE's own _write() calls this too.
LIBC(int, __io_putchar, int character) {
  cortex_print(static_cast<char>(character));
  return character;
}
LIBC(int, _write, int /*file*/, const char* text, int length) {
  for (int n = 0; n < length; ++n) firmware___io_putchar(static_cast<unsigned char>(text[n]));
  return length;
}

namespace {

using Line = std::array<char, 1024>;

// The chip's `long` has 32 bits, so firmware prints an int32_t with %ld.
Line without_long(const char* format) {
  Line narrowed{};
  bool in_conversion = false;
  for (std::size_t length = 0; *format != 0 && length + 1 < narrowed.size(); ++format) {
    if (in_conversion && *format == 'l' && std::strchr("diouxXn", format[1]) != nullptr) continue;
    in_conversion = *format == '%'
                        ? !in_conversion
                        : in_conversion && std::strchr("-+ #.*0123456789", *format) != nullptr;
    narrowed[length++] = *format;
  }
  return narrowed;
}

int format_as_on_chip(char* to, std::size_t room, const char* format, std::va_list arguments) {
  return host_vsnprintf(to, room, 0, room, without_long(format).data(), arguments);
}

int print_text(std::string_view text, const void* stream = nullptr) {
  const int length = static_cast<int>(text.size());
  for (int done = 0; done < length;) {
    const int taken = firmware__write(stream == stderr ? 2 : 1, &text[done], length - done);
    if (taken <= 0) return EOF;
    done += taken;
  }
  return length;
}

int print_formatted(const char* format, std::va_list arguments, const void* stream = nullptr) {
  Line text{};
  const int length = format_as_on_chip(text.data(), text.size(), format, arguments);
  if (length < 0) return length;
  return print_text({text.data(), std::min<std::size_t>(length, text.size() - 1)}, stream);
}

int print_character(int character, const void* stream = nullptr) {
  const char text = static_cast<char>(character);
  return print_text({&text, 1}, stream) == EOF ? EOF : character;
}

constexpr std::size_t kAllOfRam = 65536;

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
LIBC(int, iprintf, const char* format, ...) {
  WITH_ARGUMENTS(print_formatted(format, arguments));
}
LIBC(int, fprintf, void* stream, const char* format, ...) {
  WITH_ARGUMENTS(print_formatted(format, arguments, stream));
}
LIBC(int, sprintf, char* to, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, kAllOfRam, format, arguments));
}
LIBC(int, siprintf, char* to, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, kAllOfRam, format, arguments));
}
LIBC(int, snprintf, char* to, std::size_t room, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, room, format, arguments));
}
LIBC(int, sniprintf, char* to, std::size_t room, const char* format, ...) {
  WITH_ARGUMENTS(format_as_on_chip(to, room, format, arguments));
}
LIBC(int, vprintf, const char* format, std::va_list arguments) {
  return print_formatted(format, arguments);
}
LIBC(int, vfprintf, void* stream, const char* format, std::va_list arguments) {
  return print_formatted(format, arguments, stream);
}
LIBC(int, vsprintf, char* to, const char* format, std::va_list arguments) {
  return format_as_on_chip(to, kAllOfRam, format, arguments);
}
LIBC(int, vsnprintf, char* to, std::size_t room, const char* format, std::va_list arguments) {
  return format_as_on_chip(to, room, format, arguments);
}
// Stands for sscanf() where `long` has been narrowed.
LIBC(int, ledcade_sscanf, const char* text, const char* format, ...) {
  WITH_ARGUMENTS(std::vsscanf(text, without_long(format).data(), arguments));
}

LIBC(int, fputs, const char* text, void* stream) {
  return print_text(text, stream);
}
LIBC(int, puts, const char* text) {
  const int length = print_text(text);
  return length + print_text("\n");
}
LIBC(std::size_t, fwrite, const char* bytes, std::size_t size, std::size_t count, void* stream) {
  return print_text({bytes, size * count}, stream) == EOF ? 0 : count;
}
LIBC(int, putchar, int character) {
  return print_character(character);
}
LIBC(int, fputc, int character, void* stream) {
  return print_character(character, stream);
}
LIBC(int, putc, int character, void* stream) {
  return print_character(character, stream);
}

// Nothing is buffered, and nothing comes in.
LIBC(int, fflush) {
  return 0;
}
LIBC(int, setvbuf) {
  return 0;
}
LIBC(void, setbuf) {}
LIBC(int, getchar) {
  return EOF;
}
LIBC(int, __isoc99_scanf) {
  return EOF;
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
