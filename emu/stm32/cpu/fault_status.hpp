// The SCB's registers that tell a fault's handler what has happened.
#pragma once

#include <array>

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

class FaultStatus final : public Peripheral {
 public:
  // Bits of CFSR.
  static constexpr Word kForbiddenAccess = bit(1) | bit(7);
  static constexpr Word kBadFetch = bit(8);
  static constexpr Word kBadAccess = bit(9) | bit(15);
  static constexpr Word kBadAccessSomewhere = bit(10);
  static constexpr Word kDivisionByZero = bit(25);
  // Of HFSR.
  static constexpr Word kEscalated = bit(30);
  static constexpr Word kDebugEvent = bit(31);

  explicit FaultStatus(const Chip& /*chip*/) : Peripheral({"SCB", 0xE000'ED00}, kLayout) {}

  void note(Word cause, Word address) {
    state_.causes |= cause;
    if (cause == kForbiddenAccess || cause == kBadAccess) state_.address = address;
  }
  void note_hard(Word cause) { state_.hard_causes |= cause; }

  // MMFAR and BFAR are one register on the Cortex-M4.
  [[nodiscard]] Word peek(Word offset) const override {
    if (offset == kCfsr) return state_.causes;
    if (offset == kHfsr) return state_.hard_causes;
    return offset == kMmfar || offset == kBfar ? state_.address : 0;
  }
  void write(Word offset, Word value, Word /*size*/) override {
    if (offset == kCfsr) state_.causes &= ~value;
    if (offset == kHfsr) state_.hard_causes &= ~value;
    if (offset == kMmfar || offset == kBfar) state_.address = value;
  }
  void reset() override { state_ = {}; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  static constexpr Word kCfsr = 0x28;
  static constexpr Word kHfsr = 0x2C;
  static constexpr Word kMmfar = 0x34;
  static constexpr Word kBfar = 0x38;
  static constexpr std::array kLayout{Register{kCfsr, "CFSR", 0, ~Word{0}},
                                      Register{kHfsr, "HFSR", 0, ~Word{0}},
                                      Register{0x30, "DFSR"},
                                      Register{kMmfar, "MMFAR"},
                                      Register{kBfar, "BFAR"},
                                      Register{0x3C, "AFSR"}};

  struct State {
    Word causes = 0;
    Word hard_causes = 0;
    Word address = 0;
  };

  State state_;
};

}  // namespace ledcade::stm32
