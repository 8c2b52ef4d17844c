// The external interrupt lines 0 to 15, one for each pin number. Not modelled: the lines of other
// peripherals.
#pragma once

#include "emu/stm32/cpu/nvic.hpp"
#include "emu/stm32/pins/pins.hpp"
#include "emu/stm32/system/syscfg.hpp"

namespace ledcade::stm32 {

class Exti final : public Peripheral, NetListener {
 public:
  Exti(const Chip& chip, Syscfg& syscfg);

  // A pin with no wire still follows its own output and pulls.
  void take_unwired_edge(Pins::Pin pin, bool rose);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override;
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr unsigned kLines = 16;

  struct State {
    Word unmasked = 0xFF82'0000;
    Word events = 0;
    Word rising = 0;
    Word falling = 0;
    Word software = 0;
    Word pending = 0;
    Word seen = 0;  // edges that become pending at the next look
    NetMask armed = 0;
    std::array<Pins::Pin, kLines> pins{};
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask nets) const override {
    return (nets & state_.armed) == 0;
  }
  void take_edge(unsigned line, bool rose);
  void trigger(Word lines);
  void arm();
  void look();
  void update_interrupts();

  Chip chip_;
  const Syscfg& syscfg_;
  Alarm look_;
  State state_;
};

}  // namespace ledcade::stm32
