// The flash's option bytes: as they are stored, as the chip has loaded them, and as the
// controller's registers hold them. Read protection, PCROP, the brown-out level and the boot bits
// have no effect.
#pragma once

#include "emu/stm32/peripheral.hpp"

namespace ledcade::stm32 {

// Each is the position of its bit in FLASH_OPTR. All are set when the chip is new.
enum class UserOption : std::uint8_t {
  MayStop = 12,
  MayStandBy = 13,
  MayShutDown = 14,
  SoftwareStartsIwdg = 16,
  WatchdogRunsInStop = 17,
  WatchdogRunsInStandby = 18,
  SoftwareStartsWwdg = 19,
};

class OptionBytes : public Peripheral {
 public:
  explicit OptionBytes(const Chip& chip);

  [[nodiscard]] bool has(UserOption option) const {
    return any(state_.loaded[0], bit(static_cast<unsigned>(option)));
  }
  [[nodiscard]] bool protects(Word page) const;

  // The registers from OPTR on.
  [[nodiscard]] Word shown(Word index) const { return state_.shown[index]; }
  void show(Word index, Word value);
  void store() { state_.stored = state_.shown; }
  void load() { state_.shown = state_.loaded = state_.stored; }

  // In memory, each word is followed by its complement.
  [[nodiscard]] Word peek(Word offset) const override;
  void write(Word offset, Word value, Word size) override;
  void reset() override { state_.shown = state_.loaded; }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

 private:
  using Words = std::array<Word, 5>;
  static constexpr Words kWhenNew{0xFFEF'F8AA, 0xFFFF'FFFF, 0xFFFF'0000, 0xFF00'FFFF, 0xFF00'FFFF};

  struct State {
    Words stored = kWhenNew;
    Words loaded = kWhenNew;
    Words shown = kWhenNew;
  };

  Chip chip_;
  State state_;
};

}  // namespace ledcade::stm32
