// COMP1 and COMP2. They are ideal but for their hysteresis, and look at their inputs every 10 µs,
// in the Stop modes too. Not modelled: blanking, and their links to the timers.
#pragma once

#include "emu/stm32/analogue/dac.hpp"
#include "emu/stm32/pins/exti.hpp"

namespace ledcade::stm32 {

class Comparators final : public Peripheral {
 public:
  Comparators(const Chip& chip, const dac::Dac& dac, Exti& exti);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word /*offset*/) const override { return !look_.is_set(); }
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct Comparator {
    Word csr = 0;
    bool above = false;
    bool output = false;
  };

  [[nodiscard]] int plus_millivolts(unsigned index) const;
  [[nodiscard]] int minus_millivolts(unsigned index) const;
  [[nodiscard]] int millivolts_on(unsigned index, std::optional<Pins::Pin> pin) const;
  void look();

  Chip chip_;
  const dac::Dac& dac_;
  Exti& exti_;
  // For each comparator, by INPSEL, and by INMSEL and INMESEL.
  std::array<std::array<std::optional<Pins::Pin>, 4>, 2> plus_pins_;
  std::array<std::array<std::optional<Pins::Pin>, 5>, 2> minus_pins_;
  std::array<Pins::Signal, 2> outputs_;
  Alarm look_;
  std::array<Comparator, 2> state_{};
};

}  // namespace ledcade::stm32
