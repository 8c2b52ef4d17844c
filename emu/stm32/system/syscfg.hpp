// SYSCFG. Only its choice of a port for each EXTI line has an effect: the bits for I2C's drive, the
// analog switches and the FPU's interrupts hold their values. Not modelled: remapping the memory,
// the firewall, and erasing or protecting SRAM2.
#pragma once

#include <functional>
#include <utility>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class Syscfg : public Peripheral {
 public:
  explicit Syscfg(const Chip& /*chip*/)
      : Peripheral({"SYSCFG", 0x4001'0000, ClockGate{Gates::Apb2, 0}}, kLayout) {}

  void on_change(std::function<void()> listener) { listener_ = std::move(listener); }
  // 0 is port A.
  [[nodiscard]] Word port_of(unsigned line) const {
    return words_[2 + line / 4] >> line % 4 * 4 & 7;
  }

  [[nodiscard]] Word peek(Word offset) const override { return words_[offset / 4]; }
  void write(Word offset, Word value, Word /*size*/) override {
    const Word index = offset / 4;
    words_[index] = (words_[index] & kSticky[index]) | (value & kWritable[index]);
    listener_();
  }
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word /*offset*/) const override { return true; }
  void reset() override {
    words_ = kAtReset;
    listener_();
  }
  void copy_state(StateCopier& copier) override { copier.copy(words_); }

 private:
  using Words = std::array<Word, 10>;
  static constexpr std::array kLayout{Register{0x00, "MEMRMP", bits(2, 0)},
                                      Register{0x04, "CFGR1"},
                                      Register{0x08, "EXTICR1"},
                                      Register{0x0C, "EXTICR2"},
                                      Register{0x10, "EXTICR3"},
                                      Register{0x14, "EXTICR4"},
                                      Register{0x18, "SCSR", bit(0)},
                                      Register{0x1C, "CFGR2"},
                                      Register{0x20, "SWPR", bits(15, 0)},
                                      Register{0x24, "SKR"}};
  static constexpr Words kAtReset{0, 0x7C00'0001};
  static constexpr Words kWritable{7, 0xFC5F'0100, 0x7777, 0x7777, 0x7777, 0x7777, 0, 0xF, 0xFFFF};
  static constexpr Words kSticky{0, 1, 0, 0, 0, 0, 0, 0xF, 0xFFFF};

  std::function<void()> listener_;
  Words words_ = kAtReset;
};

}  // namespace ledcade::stm32
