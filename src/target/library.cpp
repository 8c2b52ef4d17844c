// The little of the C and C++ libraries that the compiler calls by itself, so that neither is
// linked.

#include <cstddef>

using Byte = unsigned char;

extern "C" {

void* memmove(void* to, const void* from, std::size_t size) {
  auto* target = static_cast<Byte*>(to);
  const auto* source = static_cast<const Byte*>(from);
  if (target < source) {
    for (std::size_t n = 0; n < size; ++n) target[n] = source[n];
  } else {
    while (size-- > 0) target[size] = source[size];
  }
  return to;
}

void* memcpy(void* to, const void* from, std::size_t size) {
  return memmove(to, from, size);
}

void* memset(void* to, int value, std::size_t size) {
  while (size-- > 0) static_cast<Byte*>(to)[size] = static_cast<Byte>(value);
  return to;
}

int memcmp(const void* one, const void* other, std::size_t size) {
  for (std::size_t n = 0; n < size; ++n) {
    const int difference = static_cast<const Byte*>(one)[n] - static_cast<const Byte*>(other)[n];
    if (difference != 0) return difference;
  }
  return 0;
}

void* memchr(void* bytes, int value, std::size_t size) {
  for (auto* next = static_cast<Byte*>(bytes); size-- > 0; ++next) {
    if (*next == static_cast<Byte>(value)) return next;
  }
  return nullptr;
}

std::size_t strlen(const char* text) {
  std::size_t length = 0;
  while (text[length] != 0) ++length;
  return length;
}

}  // extern "C"
