// From a channel's voltage to the number that the ADC stores. There is no noise.
#pragma once

#include "emu/stm32/analogue/adc_registers.hpp"
#include "emu/stm32/analogue/dac.hpp"

namespace ledcade::stm32::adc {

class Readings {
 public:
  Readings(const Chip& chip, const Peripheral& owner, const Registers& registers,
           const dac::Dac& dac);

  // At the chosen resolution.
  [[nodiscard]] Word convert(Word channel) const;
  // With the channel's offset and the alignment, neither of which oversampling has.
  [[nodiscard]] Word as_stored(Word channel, Word code) const;
  // The flags of the watchdogs that it offends. `value` has 12 bits.
  [[nodiscard]] Word watchdog_flags(Word channel, Word value, bool injected) const;

 private:
  [[nodiscard]] int millivolts_on(Word channel) const;

  Chip chip_;
  const Peripheral& owner_;
  const Registers& registers_;
  const dac::Dac& dac_;
  std::array<Pins::Pin, 10> pins_{};
};

}  // namespace ledcade::stm32::adc
