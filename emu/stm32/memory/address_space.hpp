#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "emu/core/pinned.hpp"
#include "emu/core/snapshot.hpp"
#include "emu/host/mappings.hpp"

namespace ledcade::stm32 {

inline constexpr std::uint32_t kFlashStart = 0x0800'0000;
inline constexpr std::uint32_t kFlashSize = 256 * 1024;

inline constexpr std::uint32_t kRamStart = 0x2000'0000;
inline constexpr std::uint32_t kRamSize = 64 * 1024;

// Each bit of the registers on APB1, APB2 and AHB1 has a word of its own in the bit band.
inline constexpr std::uint32_t kPeripheralStart = 0x4000'0000;
inline constexpr std::uint32_t kPeripheralSize = 0x3'0000;
inline constexpr std::uint32_t kBitBandStart = 0x4200'0000;
inline constexpr std::uint32_t kBitBandSize = 32 * kPeripheralSize;

// Host memory behind the chip's flash, RAM and registers, for the firmware's loads and stores to
// hit.
class AddressSpace : Pinned {
 public:
  enum class Placement {
    Anywhere,  // for firmware that adds a base to its addresses
    Literal,   // at the chip's own addresses; one at a time
  };

  // Throws RunError if the host refuses the memory.
  explicit AddressSpace(Placement placement);

  [[nodiscard]] std::uintptr_t base() const { return base_; }
  [[nodiscard]] std::byte* at(std::uint32_t address) const {
    return reinterpret_cast<std::byte*>(base_ + address);
  }
  [[nodiscard]] std::span<std::byte> flash() const { return {at(kFlashStart), kFlashSize}; }
  // The firmware's variables lie elsewhere, so this holds only what it puts there by address.
  [[nodiscard]] static bool is_ram(std::uint32_t address, std::uint32_t size);
  [[nodiscard]] static bool backed(std::uint32_t address, std::uint32_t size);
  // The bit band too, which is the CPU's alone.
  [[nodiscard]] static bool cpu_reaches(std::uint32_t address, std::uint32_t size);

  // As its supply is turned off.
  void lose_ram(bool keep_sram2) const;
  // Of the RAM.
  void copy_state(StateCopier& copier) const;

 private:
  std::error_code map_all();

  std::uintptr_t base_ = 0;
  Mappings mappings_;
};

}  // namespace ledcade::stm32
