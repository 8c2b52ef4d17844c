// Holtek HT1632C, a driver for 32x8 or 24x16 LEDs.
//
//   /CS  -->|         |--> ROW0 ... ROW31
//   /WR  -->| HT1632C |
//   DATA -->|         |--> COM0 ... COM7 (or 15)
//
// It warns of a broken timing limit and takes the data all the same, as real chips do.
// Not modelled: reading (/RD), the SYNC and OSC pins (a slave runs as if it had a master), and the
// scan itself: brightness is the average over a scan.
#pragma once

#include <array>

#include "emu/parts/ht1632c/ht1632c_protocol.hpp"
#include "emu/parts/ht1632c/ht1632c_timing.hpp"

namespace ledcade::ht1632c {

struct Settings {
  bool oscillator_on = false;
  bool leds_on = false;
  bool blinking = false;
  bool pmos_commons = false;
  bool sixteen_commons = false;
  Command clock_mode = Command::RcMaster;
  std::uint8_t brightness = 16;  // in sixteenths
};

class Chip {
 public:
  static constexpr Time kBlinkHalfPeriod = 250 * kMillisecond;

  void set_pins(Time time, Pins pins, const Reporter& reporter);

  // For how many 32nds of an eighth of the time this row and common are driven together.
  [[nodiscard]] unsigned duty(Time time, unsigned row, unsigned common) const;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] unsigned ram_size() const { return settings_.sixteen_commons ? 96 : 64; }
  [[nodiscard]] std::uint8_t nibble(unsigned address) const { return ram_[address]; }
  [[nodiscard]] bool holds_picture() const;
  [[nodiscard]] bool selected() const { return pins_.selected; }
  [[nodiscard]] unsigned writes() const { return writes_; }
  // Whether its oscillator and LEDs have ever been on together.
  [[nodiscard]] bool was_enabled() const { return was_enabled_; }

 private:
  void take_bit(Time time, bool bit);
  void obey(Time time, std::uint8_t code);

  Pins pins_;
  TimingCheck timing_;
  FrameParser parser_;
  Settings settings_;
  Time blink_start_ = 0;
  unsigned address_ = 0;
  unsigned writes_ = 0;
  bool was_enabled_ = false;
  std::array<std::uint8_t, 96> ram_{};
};

}  // namespace ledcade::ht1632c
