// The random number generator. Every run gets the same numbers. Not modelled: seed errors.
#pragma once

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Rng : public Peripheral {
 public:
  explicit Rng(const Chip& chip);

  [[nodiscard]] Word peek(Word offset) const override;
  Word read(Word offset, Word size) override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word offset) const override;
  [[nodiscard]] bool settled(Word /*offset*/) const override { return !next_number_.is_set(); }
  void reset() override;
  void clocks_changed() override { update(); }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    Word control = 0;
    Word status = 0;
    std::uint64_t seed = 432;  // its upper half is the latest number
  };

  void finish_number();
  void update();

  Chip chip_;
  Alarm next_number_;
  State state_;
};

}  // namespace ledcade::stm32
