// The CRC unit. Its result is there at once, as on the chip a read waits for it.
#pragma once

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Crc : public Peripheral {
 public:
  explicit Crc(const Chip& chip);

  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  void reset() override { state_ = {}; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  struct State {
    Word remainder = ~Word{0};
    Word scratch = 0;
    Word control = 0;
    Word initial = ~Word{0};
    Word polynomial = 0x04C1'1DB7;
  };

  [[nodiscard]] unsigned width() const;
  void feed(Word data, unsigned length);

  Chip chip_;
  State state_;
};

}  // namespace ledcade::stm32
