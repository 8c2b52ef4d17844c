// The words that ST writes into each chip: its package, unique ID, calibration and flash size.
#pragma once

#include <algorithm>

#include "emu/stm32/memory/address_space.hpp"
#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/system/factory_values.hpp"

namespace ledcade::stm32 {

class Signature : public Peripheral {
 public:
  explicit Signature(const Chip& chip)
      : Peripheral({"DEVICE", 0x1FFF'7500}, kLayout), chip_(chip) {}

  [[nodiscard]] Word peek(Word offset) const override {
    return kValues[std::ranges::find(kLayout, offset, &Register::offset) - kLayout.begin()];
  }
  void write(Word /*offset*/, Word /*value*/, Word /*size*/) override {
    chip_.warn(*this, "write",
               "the factory's values from 0x1fff7500 are read-only, but are written");
  }
  [[nodiscard]] Time steady_until(Word /*offset*/) const override { return kNever; }
  [[nodiscard]] bool settled(Word /*offset*/) const override { return true; }
  void copy_state(StateCopier& /*copier*/) override {}

 private:
  static constexpr std::array kLayout{Register{0x00, "PACKAGE"},
                                      Register{0x90, "UID0"},
                                      Register{0x94, "UID1"},
                                      Register{0x98, "UID2"},
                                      Register{0xA8, "TS_CAL1/VREFINT_CAL"},
                                      Register{0xC8, "TS_CAL2"},
                                      Register{0xE0, "FLASH_SIZE"}};
  // The ID is a place on the wafer, the wafer's number, and the lot in ASCII: "LEDCADE".
  static constexpr std::array<Word, kLayout.size()> kValues{
      8,  // UFQFPN32
      0x0020'0043,
      0x4445'4C01,
      0x4544'4143,
      factory::kReferenceReading << 16 | factory::kReadingAt30C,
      factory::kReadingAt130C << 16 | 0xFFFF,
      0xFFFF'0000 | kFlashSize / 1024};

  Chip chip_;
};

}  // namespace ledcade::stm32
