#include "emu/stm32/memory/address_space.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "emu/core/error.hpp"

namespace ledcade::stm32 {
namespace {

struct Region {
  std::uint32_t start;
  std::uint32_t size;

  [[nodiscard]] bool holds(std::uint32_t address, std::uint32_t length) const {
    return std::uint64_t{address - start} + length <= size;
  }
};

constexpr std::array kRegions{
    Region{kPeripheralStart, kPeripheralSize},
    Region{0x4800'0000, 0x1'0000},  // GPIO
    Region{0xE000'0000, 0x5'0000},  // the Cortex-M4's own
    Region{kFlashStart, kFlashSize},
    Region{0x5004'0000, 0x3'0000},  // ADC, RNG
    Region{0x1FFF'0000, 0x1'0000},  // system memory, device ID
    Region{0xA000'1000, 0x400},     // QUADSPI
    Region{0xE00F'0000, 0x1'0000},  // the debug blocks' ROM table
};
// SRAM2 is at both its addresses, but here they are separate memories.
constexpr std::array kRam{Region{kRamStart, kRamSize}, Region{0x1000'0000, 16 * 1024}};
constexpr Region kBitBand{kBitBandStart, kBitBandSize};

}  // namespace

// The chip's 4 GB must hold nothing of the host's, but reserving them would count against
// `ulimit -v`. So they lie far from all else.
AddressSpace::AddressSpace(Placement placement)
    : base_(placement == Placement::Anywhere ? Mappings::remote_address() : 0) {
  constexpr std::uintptr_t kChipSpace = std::uintptr_t{1} << 32;
  const std::uintptr_t last_base = base_ + base_ / 4;
  std::error_code error = map_all();
  while (error == std::errc::file_exists && base_ < last_base) {
    base_ += kChipSpace;
    error = map_all();
  }
  if (error) throw RunError("cannot map the MCU's address space: " + error.message());
}

bool AddressSpace::is_ram(std::uint32_t address, std::uint32_t size) {
  return kRam[0].holds(address, size) || kRam[1].holds(address, size);
}

bool AddressSpace::backed(std::uint32_t address, std::uint32_t size) {
  return std::ranges::any_of(kRegions,
                             [&](const Region& region) { return region.holds(address, size); });
}

bool AddressSpace::cpu_reaches(std::uint32_t address, std::uint32_t size) {
  return backed(address, size) || kBitBand.holds(address, size);
}

void AddressSpace::lose_ram(bool keep_sram2) const {
  std::memset(at(kRamStart), 0, kRamSize - (keep_sram2 ? kRam[1].size : 0));
  if (!keep_sram2) std::memset(at(kRam[1].start), 0, kRam[1].size);
}

// Most firmware leaves it all 0.
void AddressSpace::copy_state(StateCopier& copier) const {
  for (const Region& region : kRam) {
    const std::span bytes(at(region.start), region.size);
    bool used =
        bytes[0] != std::byte{0} || std::memcmp(bytes.data(), &bytes[1], region.size - 1) != 0;
    if (used && copier.restoring()) std::ranges::fill(bytes, std::byte{0});
    copier.copy(used);
    if (used) copier.copy_bytes(bytes);
  }
}

std::error_code AddressSpace::map_all() {
  mappings_.clear();
  std::error_code error;
  const auto map = [&](const Region& region) {
    constexpr std::uint32_t kGrain = 0x1'0000;
    if (!error)
      error = mappings_.add(at(region.start & ~(kGrain - 1)), std::max(region.size, kGrain));
  };
  map(kBitBand);
  std::ranges::for_each(kRegions, map);
  std::ranges::for_each(kRam, map);
  return error;
}

}  // namespace ledcade::stm32
