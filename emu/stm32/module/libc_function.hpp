// For the C library functions that cannot be the host's. Each gives way to one of the firmware's
// own.
#pragma once

// Under another name in C++, so that it clashes with no declaration in the host's headers.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define LIBC(Result, name, ...)                                            \
  extern "C" [[gnu::weak]] Result firmware_##name(__VA_ARGS__) asm(#name); \
  Result firmware_##name(__VA_ARGS__)
// NOLINTEND(bugprone-macro-parentheses)
