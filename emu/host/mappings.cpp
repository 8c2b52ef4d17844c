#include "emu/host/mappings.hpp"

#include <sys/mman.h>

#include <bit>

#include "emu/host/sanitizer_notes.hpp"

namespace ledcade {

// A quarter of the way up to the stack, terabytes from Linux's programs, heaps and mappings.
std::uintptr_t Mappings::remote_address() {
  return std::bit_ceil(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0))) / 4;
}

std::error_code Mappings::add(std::byte* start, std::size_t size) {
  // With protect_shadow_gap=0, AddressSanitizer holds these addresses but has no use for them.
  const auto address = reinterpret_cast<std::uintptr_t>(start);
  if (sanitizer::is_present() && address >= 0xA000'0000 && address <= 0xFFFF'FFFF)
    munmap(start, size);
  void* const memory =
      mmap(start, size, PROT_READ | PROT_WRITE,
           MAP_FIXED_NOREPLACE | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) return {errno, std::generic_category()};
  all_.emplace_back(static_cast<std::byte*>(memory), size);
  // A kernel that does not know the flag takes the address as a hint.
  return {memory == start ? 0 : EEXIST, std::generic_category()};
}

void Mappings::clear() {
  for (const std::span<std::byte> mapping : all_) munmap(mapping.data(), mapping.size());
  all_.clear();
}

}  // namespace ledcade
