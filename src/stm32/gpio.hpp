#pragma once

#include "src/stm32/registers.hpp"

namespace hal {

enum class Port : std::uint8_t { A, B };

class Pin {
 public:
  constexpr Pin(Port port, unsigned number) : port_(static_cast<unsigned>(port)), number_(number) {}

  void make_input() const;
  void make_pulled_up_input() const;
  void make_analogue() const;
  void make_output() const;
  void make_alternate(unsigned function) const;
  // Also pulls it up, so that the line rests high with nothing plugged in.
  void make_open_drain_alternate(unsigned function) const;
  // For borrowing a pin, and handing it back.
  [[nodiscard]] Word mode() const { return gpio(port_).moder >> 2 * number_ & 3; }
  void restore_mode(Word mode) const { set_field(gpio(port_).moder, 2 * number_, 2, mode); }

  // Each raises its EXTI line's interrupt.
  void interrupt_on_edges() const;
  // True once for each time that it has.
  [[nodiscard]] bool take_interrupt() const;

  void write(bool high) const { gpio(port_).bsrr = bit(high ? number_ : number_ + 16); }
  [[nodiscard]] bool read() const { return (gpio(port_).idr & bit(number_)) != 0; }

 private:
  [[nodiscard]] Gpio& clocked_port() const;

  unsigned port_;
  unsigned number_;
};

}  // namespace hal
