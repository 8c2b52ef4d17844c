#include "emu/parts/ht1632c/ht1632c.hpp"

#include <algorithm>
#include <utility>

namespace ledcade::ht1632c {

void Chip::set_pins(Time time, Pins pins, const Reporter& reporter) {
  const Pins before = std::exchange(pins_, pins);
  timing_.follow(time, before, pins, reporter);
  if (!pins.selected) {
    parser_ = {};
  } else if (pins.wr && !before.wr) {
    take_bit(time, pins.data);
  }
}

unsigned Chip::duty(Time time, unsigned row, unsigned common) const {
  const bool blinked_off = settings_.blinking && (time - blink_start_) / kBlinkHalfPeriod % 2 == 1;
  if (!settings_.oscillator_on || !settings_.leds_on || blinked_off) return 0;
  const unsigned nibbles_per_row = settings_.sixteen_commons ? 4 : 2;
  const unsigned address = row * nibbles_per_row + common / 4;
  if (address >= ram_size() || (ram_[address] >> common % 4 & 1) == 0) return 0;
  return settings_.brightness * 4 / nibbles_per_row;
}

bool Chip::holds_picture() const {
  return std::any_of(ram_.begin(), ram_.begin() + ram_size(),
                     [](std::uint8_t nibble) { return nibble != 0; });
}

void Chip::take_bit(Time time, bool bit) {
  using Kind = FrameParser::Field::Kind;
  const FrameParser::Field field = parser_.take_bit(bit);
  switch (field.kind) {
    case Kind::Address: address_ = field.value; break;
    case Kind::Nibble:
      ram_[address_ % ram_size()] = field.value;
      address_ = (address_ + 1) % ram_size();
      ++writes_;
      break;
    case Kind::Command: obey(time, field.value); break;
    default: break;
  }
}

void Chip::obey(Time time, std::uint8_t code) {
  switch (const Command command = command_of(code)) {
    case Command::SystemDisable: settings_.oscillator_on = settings_.leds_on = false; break;
    case Command::SystemEnable: settings_.oscillator_on = true; break;
    case Command::LedOff: settings_.leds_on = false; break;
    case Command::LedOn: settings_.leds_on = true; break;
    case Command::BlinkOff: settings_.blinking = false; break;
    case Command::BlinkOn:
      if (!std::exchange(settings_.blinking, true)) blink_start_ = time;
      break;
    case Command::Slave:
    case Command::RcMaster:
    case Command::ExternalClockMaster: settings_.clock_mode = command; break;
    case Command::Commons:
      settings_.pmos_commons = asks_for_pmos(code);
      settings_.sixteen_commons = asks_for_16_commons(code);
      break;
    case Command::Brightness: settings_.brightness = brightness_of(code); break;
    case Command::Undefined: break;
  }
  was_enabled_ |= settings_.oscillator_on && settings_.leds_on;
}

}  // namespace ledcade::ht1632c
