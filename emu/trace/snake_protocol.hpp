#pragma once

#include "emu/trace/spi_decoder.hpp"

namespace ledcade {

// The three-byte transactions of docs/snake.md.
extern const LinkProtocol kSnakeProtocol;

}  // namespace ledcade
