// The HT1632C's serial protocol: its frames and its command codes.
#pragma once

#include <cstdint>
#include <string>

namespace ledcade::ht1632c {

enum class FrameId : std::uint8_t { Command = 0b100, Write = 0b101, Read = 0b110 };

inline constexpr unsigned kIdBits = 3;
inline constexpr unsigned kAddressBits = 7;
inline constexpr unsigned kNibbleBits = 4;
inline constexpr unsigned kCommandBits = 9;  // the last one is ignored

// Splits the bits of one frame into its fields.
class FrameParser {
 public:
  struct Field {
    enum class Kind : std::uint8_t { None, Id, Address, Nibble, Command } kind = Kind::None;
    std::uint8_t value = 0;  // a nibble has D0 in bit 0
  };

  // The field that this bit completes, if any.
  Field take_bit(bool bit);

 private:
  Field::Kind expected_ = Field::Kind::Id;
  FrameId id_{};
  unsigned bits_ = 0;
  unsigned count_ = 0;
};

enum class Command : std::uint8_t {
  SystemDisable,
  SystemEnable,
  LedOff,
  LedOn,
  BlinkOff,
  BlinkOn,
  Slave,
  RcMaster,
  ExternalClockMaster,
  Commons,
  Brightness,
  Undefined,
};

[[nodiscard]] Command command_of(std::uint8_t code);
[[nodiscard]] constexpr bool asks_for_pmos(std::uint8_t code) {
  return (code & 0x08) != 0;
}
[[nodiscard]] constexpr bool asks_for_16_commons(std::uint8_t code) {
  return (code & 0x04) != 0;
}
// In sixteenths.
[[nodiscard]] constexpr std::uint8_t brightness_of(std::uint8_t code) {
  return static_cast<std::uint8_t>((code & 0x0F) + 1);
}

[[nodiscard]] std::string_view name_of(Command command);
// With what the code asks for: "SYS EN", "PWM 8/16".
[[nodiscard]] std::string command_name(std::uint8_t code);

}  // namespace ledcade::ht1632c
