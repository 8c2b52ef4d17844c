#pragma once

#include "emu/trace/spi_decoder.hpp"

namespace ledcade {

// Runs of RGB565 pixels, the swap, and the brightness.
extern const LinkProtocol kPanelProtocol;

}  // namespace ledcade
