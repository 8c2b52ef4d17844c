// The DWT's cycle counter, which firmware uses for delays, and the switch for it in DEMCR. Only a
// loss of power resets them. It counts even in sleep. Not modelled: all else in the debug blocks.
#pragma once

#include <array>
#include <functional>
#include <utility>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class CoreDebug : public Peripheral {
 public:
  explicit CoreDebug(const Chip& /*chip*/) : Peripheral({"CoreDebug", 0xE000'EDF0}, kLayout) {}

  void on_change(std::function<void()> listener) { listener_ = std::move(listener); }
  [[nodiscard]] bool tracing() const { return tracing_; }

  // DHCSR says that no debugger is attached.
  [[nodiscard]] Word peek(Word offset) const override {
    return when(offset == kMonitor && tracing_, kTrace);
  }
  void write(Word offset, Word value, Word /*size*/) override {
    if (offset != kMonitor) return;
    tracing_ = any(value, kTrace);
    listener_();
  }
  void copy_state(StateCopier& copier) override { copier.copy(tracing_); }

 private:
  static constexpr Word kTrace = bit(24);
  static constexpr Word kMonitor = 0x0C;
  static constexpr std::array kLayout{Register{0, "DHCSR"}, Register{kMonitor, "DEMCR", ~kTrace}};

  std::function<void()> listener_;
  bool tracing_ = false;
};

class CycleCounter : public Peripheral {
 public:
  CycleCounter(const Chip& chip, CoreDebug& debug)
      : Peripheral({"DWT", 0xE000'1000}, kLayout), chip_(chip), debug_(debug) {
    debug.on_change([this] { count_from(count()); });
  }

  [[nodiscard]] Word peek(Word offset) const override {
    return offset == kControl ? kFourComparators | when(state_.enabled, 1) : count();
  }

  Word read(Word offset, Word /*size*/) override {
    if (offset == kCount && !debug_.tracing()) {
      chip_.warn(*this, "off",
                 "DWT->CYCCNT stands still, as the DWT is off with no debugger attached; first set "
                 "TRCENA (bit 24) in CoreDebug->DEMCR");
    }
    return peek(offset);
  }

  void write(Word offset, Word value, Word /*size*/) override {
    if (offset == kControl) state_.enabled = any(value, 1);
    count_from(offset == kCount ? value : count());
  }

  [[nodiscard]] bool settled(Word /*offset*/) const override {
    return !state_.enabled || !debug_.tracing();
  }
  void clocks_changed() override { count_from(count()); }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr Word kControl = 0x00;
  static constexpr Word kCount = 0x04;
  static constexpr Word kFourComparators = 0x4000'0000;
  static constexpr std::array kLayout{Register{kControl, "CTRL", bits(22, 1)},
                                      Register{kCount, "CYCCNT"}};

  struct State {
    bool enabled = false;
    Word count = 0;  // at the clock's origin
    Clock clock;
  };

  [[nodiscard]] Word count() const {
    if (!state_.clock.running()) return state_.count;
    return state_.count + static_cast<Word>(state_.clock.ticks_by(chip_.circuit.now()));
  }

  void count_from(Word value) {
    state_.count = value;
    state_.clock =
        Clock(chip_.circuit.now(), when(state_.enabled && debug_.tracing(), chip_.clocks.hclk));
  }

  Chip chip_;
  const CoreDebug& debug_;
  State state_;
};

}  // namespace ledcade::stm32
