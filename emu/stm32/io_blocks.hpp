#pragma once

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/serial/usart.hpp"

namespace ledcade::stm32 {

// Those that move data and make waveforms: the serial ports, DMA, the timers and the converters.
void add_io_blocks(Blocks& blocks, DmaPort& dma_port, const Console& console);

}  // namespace ledcade::stm32
