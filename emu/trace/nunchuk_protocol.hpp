// The Nunchuk's I2cProtocol. Its context is where its pointer stands, and whether it scrambles.
#pragma once

#include "emu/trace/i2c_protocols.hpp"

namespace ledcade {

[[nodiscard]] std::uint16_t nunchuk_context_after(const Transaction& transfer,
                                                  std::uint16_t context);
void explain_nunchuk(const Transaction& transfer, std::uint16_t context, Meaning& meaning);

}  // namespace ledcade
