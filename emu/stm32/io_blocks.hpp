#pragma once

#include <functional>

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/dma/dma_port.hpp"
#include "emu/stm32/serial/console.hpp"

namespace ledcade::stm32 {

namespace dac {
class Dac;
}

// What the system's blocks need of these.
struct IoLinks {
  // Is to be told of each edge that an EXTI line detects, as some start a converter.
  std::function<void(unsigned line)> take_exti_edge;
  const dac::Dac& dac;
};

// Those that move data and make waveforms: the serial ports, DMA, the timers and the converters.
IoLinks add_io_blocks(Blocks& blocks, DmaPort& dma_port, const Console& console);

}  // namespace ledcade::stm32
