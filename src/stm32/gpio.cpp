#include "src/stm32/gpio.hpp"

#include "src/stm32/cortex.hpp"

namespace hal {
namespace {

constexpr Word kInput = 0;
constexpr Word kOutput = 1;
constexpr Word kAlternate = 2;
constexpr Word kAnalogue = 3;
constexpr Word kHighSpeed = 2;
constexpr Word kPullUp = 1;

}  // namespace

void Pin::make_input() const {
  set_field(clocked_port().moder, 2 * number_, 2, kInput);
}

void Pin::make_pulled_up_input() const {
  set_field(clocked_port().pupdr, 2 * number_, 2, kPullUp);
  make_input();
}

void Pin::make_analogue() const {
  set_field(clocked_port().moder, 2 * number_, 2, kAnalogue);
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

void Pin::interrupt_on_edges() const {
  enable_clock(rcc().apb2enr, 0);
  set_field(syscfg().exticr[number_ / 4], 4 * (number_ % 4), 4, port_);
  set_bits(exti().rtsr, bit(number_));
  set_bits(exti().ftsr, bit(number_));
  set_bits(exti().imr, bit(number_));
  // Lines 5 to 9 share an interrupt, and so do 10 to 15.
  enable_irq(number_ < 5 ? 6 + number_ : number_ < 10 ? 23 : 40);
}

bool Pin::take_interrupt() const {
  if ((exti().pr & bit(number_)) == 0) return false;
  exti().pr = bit(number_);
  return true;
}

Gpio& Pin::clocked_port() const {
  enable_clock(rcc().ahb2enr, port_);
  return gpio(port_);
}

}  // namespace hal
