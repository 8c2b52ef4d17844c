// Reading, erasing and programming the chip's own flash.
#pragma once

#include <cstdint>

namespace hal {

inline constexpr unsigned kFlashPages = 128;
inline constexpr unsigned kSlotsPerPage = 256;  // double words
inline constexpr std::uint64_t kErasedSlot = ~std::uint64_t{0};
// The pages from here on are for data; the linker script keeps the firmware out of them.
inline constexpr unsigned kFirstDataPage = kFlashPages - 2;

// A slot whose programming or erase was cut short fails its ECC, and reads as 0.
[[nodiscard]] std::uint64_t read_flash(unsigned page, unsigned slot);
// A byte of the one-time-programmable area: 0xFF where it is erased.
[[nodiscard]] char read_otp(unsigned index);
// The slot must be erased.
void program_flash(unsigned page, unsigned slot, std::uint64_t value);
void erase_flash(unsigned page);

}  // namespace hal
