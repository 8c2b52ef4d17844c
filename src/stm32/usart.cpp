#include "src/stm32/usart.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kBaud = 115'200;
constexpr Word kEnable = bit(0);
constexpr Word kTransmitterOn = bit(3);
constexpr Word kTxEmpty = bit(7);

}  // namespace

void start_console() {
  enable_clock(rcc().apb1enr1, 17);
  usart2().brr = (kSystemHz + kBaud / 2) / kBaud;
  usart2().cr1 = kEnable | kTransmitterOn;
  Pin(Port::A, 2).make_alternate(7);
}

void print(std::string_view text) {
  for (const char character : text) {
    wait_until_set(usart2().isr, kTxEmpty);
    usart2().tdr = static_cast<unsigned char>(character);
  }
}

}  // namespace hal
