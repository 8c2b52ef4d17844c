#include "emu/stm32/io_blocks.hpp"

#include "emu/stm32/analogue/adc.hpp"
#include "emu/stm32/analogue/dac.hpp"
#include "emu/stm32/dma/dma.hpp"
#include "emu/stm32/serial/i2c.hpp"
#include "emu/stm32/serial/serial_watch.hpp"
#include "emu/stm32/serial/spi.hpp"
#include "emu/stm32/serial/usart.hpp"
#include "emu/stm32/timers/timer.hpp"
#include "emu/stm32/timers/triggers.hpp"

namespace ledcade::stm32 {

IoLinks add_io_blocks(Blocks& blocks, DmaPort& dma_port, const Console& console) {
  const auto triggers = std::make_shared<Triggers>();
  SerialWatch& serial = blocks.chip().serial;
  for (const auto& model : spi::Spi::kControllers) serial.add(blocks.add<spi::Spi>(model));
  for (const auto& model : Dma::kControllers) blocks.add<Dma>(model, dma_port);
  serial.add(blocks.add<i2c::I2c>(i2c::I2c::kFirst));
  for (const auto& model : timer::kTimers) blocks.add<timer::Timer>(model, triggers);
  for (const auto& model : usart::Usart::kUsarts)
    serial.add(blocks.add<usart::Usart>(model, console));
  // Traces list the ports in this order, so later ones go last.
  serial.add(blocks.add<i2c::I2c>(i2c::I2c::kThird));
  serial.add(blocks.add<usart::Usart>(usart::Usart::kLowPower, console));
  const dac::Dac& dac = blocks.add<dac::Dac>(triggers);
  blocks.add<adc::Adc>(dac, triggers);
  return {[triggers](unsigned line) { triggers->take_exti_edge(line); }, dac};
}

}  // namespace ledcade::stm32
