#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kInput = 0;
constexpr Word kOutput = 1;
constexpr Word kAlternate = 2;
constexpr Word kHighSpeed = 2;
constexpr Word kPullUp = 1;

}  // namespace

void Pin::make_input() const {
  set_field(clocked_port().moder, 2 * number_, 2, kInput);
}

void Pin::make_output() const {
  set_field(clocked_port().moder, 2 * number_, 2, kOutput);
}

void Pin::make_alternate(unsigned function) const {
  Gpio& port = clocked_port();
  set_field(port.afr[number_ / 8], 4 * (number_ % 8), 4, function);
  set_field(port.ospeedr, 2 * number_, 2, kHighSpeed);
  set_field(port.moder, 2 * number_, 2, kAlternate);
}

void Pin::make_open_drain_alternate(unsigned function) const {
  Gpio& port = clocked_port();
  set_bits(port.otyper, bit(number_));
  set_field(port.pupdr, 2 * number_, 2, kPullUp);
  make_alternate(function);
}

Gpio& Pin::clocked_port() const {
  enable_clock(rcc().ahb2enr, port_);
  return gpio(port_);
}

}  // namespace hal
