// All that decides the chip's clocks: RCC's registers, and what other blocks ask of it.
#pragma once

#include "emu/stm32/system/clock_tree.hpp"

namespace ledcade::stm32 {

// From the lightest to the deepest.
enum class PowerMode : std::uint8_t { Run, Sleep, Stop0, Stop1, Stop2, Standby, Shutdown };

// In the order of their flags in RCC_CIFR.
enum class Oscillator : std::uint8_t { Lsi, Lse, Msi, Hsi16, Hse, Pll, PllSai1, Hsi48 };

struct ClockSetup {
  using GateWords = std::array<Word, kGateRegisterNames.size()>;

  // CR
  static constexpr Word kMsiOn = bit(0);
  static constexpr Word kMsiLocksToLse = bit(2);
  static constexpr Word kMsiRangeFromCr = bit(3);
  static constexpr Word kHsiOn = bit(8);
  static constexpr Word kHsiForKernels = bit(9);
  static constexpr Word kHseOn = bit(16);
  static constexpr Word kHseBypass = bit(18);
  static constexpr Word kPllOn = bit(24);
  static constexpr Word kPllSai1On = bit(26);
  // BDCR
  static constexpr Word kLseOn = bit(0);
  static constexpr Word kLseBypass = bit(2);
  static constexpr Word kLseSecurity = bit(5);
  static constexpr Word kRtcOn = bit(15);

  static constexpr GateWords kAllSleepEnables{0x0001'1303, 0x0004'2287, 0x0000'0100,
                                              0xF7A2'8C31, 0x0000'0025, 0x0023'5801};

  Word cr = 0x0000'0061;
  Word trims = 0x1000'0000;  // of ICSCR
  Word cfgr = 0;
  Word pllcfgr = 0x0000'1000;
  Word pllsai1cfgr = 0x0000'1000;
  Word ccipr = 0;
  Word bdcr = 0;
  Word csr = 0x0C00'0600;
  bool hsi48_on = false;
  GateWords resets{};
  GateWords enables{0x100, 0, 0, 0x400};
  GateWords sleep_enables = kAllSleepEnables;

  Oscillator system = Oscillator::Msi;
  PowerMode mode = PowerMode::Run;
  Word voltage_range = 1;
  int hsi48_trim = 0;  // in steps from the middle
  bool watchdog_needs_lsi = false;
  // A port that ran from HSI16 in a Stop mode goes on asking for it.
  bool ports_need_hsi = false;
};

}  // namespace ledcade::stm32
