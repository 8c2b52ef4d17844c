// The DWT's cycle counter, which firmware uses for delays. It counts even in sleep, and needs no
// TRCENA. Not modelled: all else in the DWT.
#pragma once

#include <array>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class CycleCounter : public Peripheral {
 public:
  explicit CycleCounter(const Chip& chip)
      : Peripheral({"DWT", 0xE000'1000}, kLayout), chip_(chip) {}

  [[nodiscard]] Word peek(Word offset) const override {
    if (offset == kControl) return when(state_.clock.running(), 1);
    return state_.count + (state_.clock.running()
                               ? static_cast<Word>(state_.clock.ticks_by(chip_.circuit.now()))
                               : 0);
  }

  void write(Word offset, Word value, Word /*size*/) override {
    const bool counting = any(offset == kControl ? value : peek(kControl), 1);
    state_ = {offset == kCount ? value : peek(kCount),
              Clock(chip_.circuit.now(), when(counting, chip_.clocks.hclk))};
  }

  void clocks_changed() override { write(kControl, peek(kControl), 4); }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr Word kControl = 0x00;
  static constexpr Word kCount = 0x04;
  static constexpr std::array kLayout{Register{kControl, "CTRL", bits(22, 1)},
                                      Register{kCount, "CYCCNT"}};

  struct State {
    Word count = 0;  // at the clock's origin
    Clock clock;
  };

  Chip chip_;
  State state_;
};

}  // namespace ledcade::stm32
