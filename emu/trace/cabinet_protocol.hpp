#pragma once

#include "emu/trace/spi_decoder.hpp"

namespace ledcade {

// The 16-bit words of docs/cabinet.md.
extern const LinkProtocol kCabinetProtocol;

}  // namespace ledcade
