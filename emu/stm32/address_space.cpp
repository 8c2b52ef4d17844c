#include "emu/stm32/address_space.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "emu/core/error.hpp"
#include "emu/stm32/sanitizer_notes.hpp"

namespace ledcade::stm32 {
namespace {

struct Region {
  std::uint32_t start;
  std::uint32_t size;
};

// In multiples of 64 KB, to suit any host's page size.
constexpr std::array kRegions{
    Region{0x4000'0000, 0x3'0000},                                   // APB1, APB2, AHB1
    Region{0x4800'0000, 0x1'0000},                                   // GPIO
    Region{0xE000'0000, 0x5'0000},                                   // the Cortex-M4's own
    Region{kFlashStart, kFlashSize}, Region{0x5004'0000, 0x3'0000},  // ADC, RNG
    Region{0x1FFF'0000, 0x1'0000},                                   // system memory, device ID
};

}  // namespace

AddressSpace::AddressSpace(Placement placement) {
  const bool anywhere = placement == Placement::Anywhere;
  if (anywhere) {
    base_ = reinterpret_cast<std::uintptr_t>(map(0, std::size_t{1} << 32, PROT_NONE, 0));
  }
  for (const Region& region : kRegions) {
    // With protect_shadow_gap=0, AddressSanitizer holds these addresses but has no use for them.
    if (!anywhere && region.start >= 0xE000'0000 && sanitizer::is_present())
      munmap(at(region.start), region.size);
    map(base_ + region.start, region.size, PROT_READ | PROT_WRITE,
        anywhere ? MAP_FIXED : MAP_FIXED_NOREPLACE);
  }
}

AddressSpace::~AddressSpace() {
  unmap_all();
}

bool AddressSpace::backed(std::uint32_t address, std::uint32_t size) {
  return std::ranges::any_of(kRegions, [&](const Region& region) {
    return std::uint64_t{address - region.start} + size <= region.size;
  });
}

void* AddressSpace::map(std::uintptr_t at, std::size_t size, int protection, int flags) {
  void* const memory = mmap(reinterpret_cast<void*>(at), size, protection,
                            flags | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) {
    const int cause = errno;
    unmap_all();
    throw RunError(
        fmt::format("cannot map the MCU's address space at {:#x}: {}", at, std::strerror(cause)));
  }
  // A fixed mapping lies within the reservation, and goes with it.
  if (flags != MAP_FIXED) mappings_.emplace_back(static_cast<std::byte*>(memory), size);
  return memory;
}

void AddressSpace::unmap_all() {
  for (const std::span<std::byte> mapping : mappings_) munmap(mapping.data(), mapping.size());
}

}  // namespace ledcade::stm32
