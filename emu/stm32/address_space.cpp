#include "emu/stm32/address_space.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstring>

#include "emu/core/error.hpp"
#include "emu/stm32/sanitizer_notes.hpp"

namespace ledcade::stm32 {
namespace {

struct Region {
  std::uint32_t start;
  std::uint32_t size;

  [[nodiscard]] bool holds(std::uint32_t address, std::uint32_t length) const {
    return std::uint64_t{address - start} + length <= size;
  }
};

// In multiples of 64 KB, to suit any host's page size.
constexpr std::array kRegions{
    Region{kPeripheralStart, kPeripheralSize},
    Region{0x4800'0000, 0x1'0000},  // GPIO
    Region{0xE000'0000, 0x5'0000},  // the Cortex-M4's own
    Region{kFlashStart, kFlashSize},
    Region{0x5004'0000, 0x3'0000},  // ADC, RNG
    Region{0x1FFF'0000, 0x1'0000},  // system memory, device ID
    Region{0xA000'0000, 0x1'0000},  // QUADSPI
    Region{0xE00F'0000, 0x1'0000},  // the debug blocks' ROM table
};
constexpr Region kBitBand{kBitBandStart, kBitBandSize};

// The chip's 4 GB must hold nothing of the host's, but reserving them would count against
// `ulimit -v`. So they lie a quarter of the way up to the stack, terabytes from where Linux puts
// programs, heaps and mappings.
std::uintptr_t first_remote_base() {
  return std::bit_ceil(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0))) / 4;
}

}  // namespace

AddressSpace::AddressSpace(Placement placement) {
  constexpr std::uintptr_t kChipSpace = std::uintptr_t{1} << 32;
  const bool anywhere = placement == Placement::Anywhere;
  base_ = anywhere ? first_remote_base() : 0;
  const std::uintptr_t last_base = base_ + base_ / 4;
  int error = map_all();
  while (error == EEXIST && base_ < last_base) {
    base_ += kChipSpace;
    error = map_all();
  }
  if (error != 0)
    throw RunError(fmt::format("cannot map the MCU's address space: {}", std::strerror(error)));
}

AddressSpace::~AddressSpace() {
  unmap_all();
}

bool AddressSpace::backed(std::uint32_t address, std::uint32_t size) {
  return std::ranges::any_of(kRegions,
                             [&](const Region& region) { return region.holds(address, size); });
}

bool AddressSpace::cpu_reaches(std::uint32_t address, std::uint32_t size) {
  return backed(address, size) || kBitBand.holds(address, size);
}

int AddressSpace::map_all() {
  int error = map(kBitBand.start, kBitBand.size);
  for (const Region& region : kRegions) {
    if (error == 0) error = map(region.start, region.size);
  }
  if (error != 0) unmap_all();
  return error;
}

int AddressSpace::map(std::uint32_t start, std::uint32_t size) {
  // With protect_shadow_gap=0, AddressSanitizer holds these addresses but has no use for them.
  if (base_ == 0 && start >= 0xA000'0000 && sanitizer::is_present()) munmap(at(start), size);
  void* const memory =
      mmap(at(start), size, PROT_READ | PROT_WRITE,
           MAP_FIXED_NOREPLACE | MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) return errno;
  mappings_.emplace_back(static_cast<std::byte*>(memory), size);
  // A kernel that does not know the flag takes the address as a hint.
  return memory == at(start) ? 0 : EEXIST;
}

void AddressSpace::unmap_all() {
  for (const std::span<std::byte> mapping : mappings_) munmap(mapping.data(), mapping.size());
  mappings_.clear();
}

}  // namespace ledcade::stm32
