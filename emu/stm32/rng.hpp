// The random number generator. It always has a number ready, and every run gets the same ones.
// Not modelled: its clock, errors and interrupt.
#pragma once

#include <array>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Rng : public Peripheral {
 public:
  explicit Rng(const Chip& /*chip*/)
      : Peripheral({"RNG", 0x5006'0800, ClockGate{Gates::Ahb2, 18}}, kLayout) {}

  [[nodiscard]] Word peek(Word offset) const override {
    if (offset == kControl) return state_.control;
    return when(any(state_.control, kGenerate),
                offset == kData ? static_cast<Word>(state_.seed >> 32) : 1);
  }

  Word read(Word offset, Word /*size*/) override {
    if (offset == kData) state_.seed = state_.seed * 6364136223846793005 + 1442695040888963407;
    return peek(offset);
  }

  void write(Word offset, Word value, Word /*size*/) override {
    if (offset == kControl) state_.control = value;
  }

  void reset() override { state_.control = 0; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr Word kControl = 0x00;
  static constexpr Word kData = 0x08;
  static constexpr Word kGenerate = bit(2);
  static constexpr std::array kLayout{Register{kControl, "CR", bit(3)}, Register{0x04, "SR"},
                                      Register{kData, "DR"}};

  struct State {
    Word control = 0;
    std::uint64_t seed = 432;
  };

  State state_;
};

}  // namespace ledcade::stm32
