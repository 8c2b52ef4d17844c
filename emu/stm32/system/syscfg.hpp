// SYSCFG's choice of a port for each EXTI line. Not modelled: all else in it.
#pragma once

#include <functional>
#include <utility>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Syscfg : public Peripheral {
 public:
  explicit Syscfg(const Chip& /*chip*/)
      : Peripheral({"SYSCFG", 0x4001'0000, ClockGate{Gates::Apb2, 0}}, kChoices) {}

  void on_change(std::function<void()> listener) { listener_ = std::move(listener); }
  // 0 is port A.
  [[nodiscard]] Word port_of(unsigned line) const { return choices_[line / 4] >> line % 4 * 4 & 7; }

  [[nodiscard]] Word peek(Word offset) const override { return choices_[offset / 4 - 2]; }
  void write(Word offset, Word value, Word /*size*/) override {
    choices_[offset / 4 - 2] = value & 0x7777;
    listener_();
  }
  void reset() override {
    choices_ = {};
    listener_();
  }
  void copy_state(StateCopier& copier) override { copier.copy(choices_); }

 private:
  static constexpr std::array kChoices{Register{0x08, "EXTICR1"}, Register{0x0C, "EXTICR2"},
                                       Register{0x10, "EXTICR3"}, Register{0x14, "EXTICR4"}};

  std::function<void()> listener_;
  std::array<Word, 4> choices_{};
};

}  // namespace ledcade::stm32
