#pragma once

#include <functional>

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/serial/console.hpp"

namespace ledcade::stm32 {

// Is to be told of each edge that an EXTI line detects, as some start a converter.
using ExtiListener = std::function<void(unsigned line)>;

// Those that move data and make waveforms: the serial ports, DMA, the timers and the converters.
ExtiListener add_io_blocks(Blocks& blocks, DmaPort& dma_port, const Console& console);

}  // namespace ledcade::stm32
