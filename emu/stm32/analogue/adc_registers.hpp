// What ADC1's registers hold.
#pragma once

#include <algorithm>
#include <array>

#include "emu/stm32/system/clock_tree.hpp"

namespace ledcade::stm32::adc {

inline constexpr Word kIsr = 0x00;
inline constexpr Word kIer = 0x04;
inline constexpr Word kCr = 0x08;
inline constexpr Word kCfgr = 0x0C;
inline constexpr Word kCfgr2 = 0x10;
inline constexpr Word kSmpr1 = 0x14;
inline constexpr Word kTr1 = 0x20;
inline constexpr Word kSqr1 = 0x30;
inline constexpr Word kDr = 0x40;
inline constexpr Word kJsqr = 0x4C;
inline constexpr Word kOfr1 = 0x60;
inline constexpr Word kJdr1 = 0x80;
inline constexpr Word kAwd2cr = 0xA0;
inline constexpr Word kDifsel = 0xB0;
inline constexpr Word kCalfact = 0xB4;
inline constexpr Word kCsr = 0x300;
inline constexpr Word kCcr = 0x308;

// ISR, and at the same places in IER.
inline constexpr Word kReady = bit(0);
inline constexpr Word kSampled = bit(1);
inline constexpr Word kConverted = bit(2);
inline constexpr Word kSequenceDone = bit(3);
inline constexpr Word kOverrun = bit(4);
inline constexpr Word kInjectedConverted = bit(5);
inline constexpr Word kInjectedDone = bit(6);
inline constexpr Word kFirstWatchdog = bit(7);
// CR
inline constexpr Word kEnable = bit(0);
inline constexpr Word kDisable = bit(1);
inline constexpr Word kStart = bit(2);
inline constexpr Word kStartInjected = bit(3);
inline constexpr Word kStop = bit(4);
inline constexpr Word kStopInjected = bit(5);
inline constexpr Word kRegulatorOn = bit(28);
inline constexpr Word kDeepPowerDown = bit(29);
inline constexpr Word kCalibrate = bit(31);
// CFGR
inline constexpr Word kDma = bit(0);
inline constexpr Word kCircularDma = bit(1);
inline constexpr Word kAlignLeft = bit(5);
inline constexpr Word kOverwrite = bit(12);
inline constexpr Word kContinuous = bit(13);
inline constexpr Word kWaitsForRead = bit(14);
inline constexpr Word kDiscontinuous = bit(16);
inline constexpr Word kInjectedSingly = bit(20);
inline constexpr Word kInjectsAfterwards = bit(25);
inline constexpr Word kNoQueue = bit(31);

class Registers {
 public:
  constexpr Registers() {
    words_[kCr / 4] = kDeepPowerDown;
    words_[kCfgr / 4] = kNoQueue;
    words_[kTr1 / 4] = 0x0FFF'0000;
    words_[kTr1 / 4 + 1] = words_[kTr1 / 4 + 2] = 0x00FF'0000;
  }

  // For all but CSR.
  [[nodiscard]] Word& operator[](Word offset) { return words_[index_of(offset)]; }
  [[nodiscard]] Word operator[](Word offset) const { return words_[index_of(offset)]; }
  [[nodiscard]] bool has(Word offset, Word mask) const { return any((*this)[offset], mask); }

  [[nodiscard]] Word dropped_bits() const { return 2 * field((*this)[kCfgr], 4, 3); }
  [[nodiscard]] Word clock_hz(const ClockTree& clocks) const {
    constexpr std::array<Word, 12> kDividers{1, 2, 4, 6, 8, 10, 12, 16, 32, 64, 128, 256};
    const Word mode = field((*this)[kCcr], 17, 16);
    if (mode != 0) return clocks.hclk >> (mode - 1);
    return clocks.adc / kDividers[std::min<Word>(field((*this)[kCcr], 21, 18), 11)];
  }

 private:
  static constexpr Word index_of(Word offset) { return std::min(offset, kCalfact + 4) / 4; }

  std::array<Word, kCalfact / 4 + 2> words_{};
};

}  // namespace ledcade::stm32::adc
