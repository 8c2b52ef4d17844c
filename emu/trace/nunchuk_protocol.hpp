// What I2C transfers mean to a Nunchuk. That depends on earlier ones, through a context: where its
// pointer stands, and whether it scrambles. A context starts as 0.
#pragma once

#include "emu/trace/transaction.hpp"

namespace ledcade {

// The last bit of an I2C transfer's address byte.
[[nodiscard]] inline bool is_read(const Transaction& transfer) {
  return transfer.field(7, 1) == 1;
}

[[nodiscard]] std::uint16_t nunchuk_context_after(const Transaction& transfer,
                                                  std::uint16_t context);

// For a transfer with at least one byte after the address.
void explain_nunchuk(const Transaction& transfer, std::uint16_t context, Meaning& meaning);

}  // namespace ledcade
