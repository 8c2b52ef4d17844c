#pragma once

#include "emu/stm32/blocks.hpp"
#include "emu/stm32/serial/console.hpp"

namespace ledcade::stm32 {

class FaultStatus;
class Mpu;

// Those that the CPU itself works with.
struct CoreBlocks {
  Mpu& mpu;
  FaultStatus& faults;
};

// The Cortex-M4's own but for the NVIC, and the chip's for debugging.
CoreBlocks add_core_blocks(Blocks& blocks, const Console& console);

}  // namespace ledcade::stm32
