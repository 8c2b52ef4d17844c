#include "emu/stm32/io_blocks.hpp"

#include "emu/stm32/analogue/adc.hpp"
#include "emu/stm32/dma/dma.hpp"
#include "emu/stm32/serial/i2c.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/serial/spi.hpp"
#include "emu/stm32/serial/usart.hpp"
#include "emu/stm32/timers/timer.hpp"
#include "emu/stm32/timers/triggers.hpp"

namespace ledcade::stm32 {

ExtiListener add_io_blocks(Blocks& blocks, DmaPort& dma_port, const Console& console) {
  const auto triggers = std::make_shared<Triggers>();
  SerialWatch& serial = blocks.chip().serial;
  for (const Spi::Model& model : Spi::kControllers) serial.add(blocks.add<Spi>(model));
  for (const Dma::Model& model : Dma::kControllers) blocks.add<Dma>(model, dma_port);
  serial.add(blocks.add<I2c>());
  for (const Timer::Model& model : Timer::kTimers) blocks.add<Timer>(model);
  for (const Usart::Model& model : Usart::kUsarts) serial.add(blocks.add<Usart>(model, console));
  blocks.add<Adc>();
  return [triggers](unsigned line) { triggers->take_exti_edge(line); };
}

}  // namespace ledcade::stm32
