// What I2C transfers mean to the devices that we know. That depends on earlier ones, through a
// context, such as where a device's pointer stands. A context starts as 0.
#pragma once

#include <array>
#include <span>

#include "emu/trace/transaction.hpp"

namespace ledcade {

// The last bit of a transfer's address byte.
[[nodiscard]] inline bool is_read(const Transaction& transfer) {
  return transfer.field(7, 1) == 1;
}

[[nodiscard]] inline std::span<const std::uint8_t> payload(const Transaction& transfer) {
  return std::span(transfer.data).subspan(1);
}

// Both are for a transfer with at least one byte after the address.
struct I2cProtocol {
  std::uint8_t address;
  std::uint16_t (*context_after)(const Transaction& transfer, std::uint16_t context);
  void (*explain)(const Transaction& transfer, std::uint16_t context, Meaning& meaning);
};

extern const std::array<I2cProtocol, 4> kI2cProtocols;

}  // namespace ledcade
