#include "src/drivers/hat_link.hpp"

#include "src/stm32/delay.hpp"
#include "src/stm32/gpio.hpp"
#include "src/stm32/spi.hpp"
#include "src/stm32/spi_dma.hpp"
#include "src/stm32/tick.hpp"

namespace drivers {
namespace {

constexpr hal::Pin kResetPin(hal::Port::A, 8);
constexpr hal::Pin kEnablePin(hal::Port::A, 12);

// Time for the FPGA's synchronizers, at 6 MHz.
constexpr std::uint16_t kPulseMicroseconds = 2;

}  // namespace

void HatLink::start() {
  kResetPin.make_output();
  kEnablePin.make_output();
  hal::configure_spi(hal::spi1(), {hal::SpiFrame::HalfWord, 6, true});
  hal::start_spi_dma();
  hal::Pin(hal::Port::A, 5).make_alternate(5);
  kDataPin.make_alternate(5);
  watch_.start();
}

void HatLink::clear() {
  enable(false);
  for (const bool high : {true, false}) {
    kResetPin.write(high);
    hal::sleep_microseconds(kPulseMicroseconds);
  }
}

void HatLink::send(const hat::Frame& frame) {
  hal::spi_send_by_dma(frame.words);
}

void HatLink::enable(bool playing) {
  kEnablePin.write(playing);
}

std::uint32_t HatLink::milliseconds() const {
  return hal::ticks_so_far() * (1000 / kTicksPerSecond);
}

}  // namespace drivers
