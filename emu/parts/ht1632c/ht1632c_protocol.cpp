#include "emu/parts/ht1632c/ht1632c_protocol.hpp"

#include <fmt/core.h>

#include <array>
#include <string_view>
#include <utility>

namespace ledcade::ht1632c {
namespace {

using Kind = FrameParser::Field::Kind;

struct Pattern {
  std::uint8_t code;
  std::uint8_t mask;
  std::string_view name;
};

// In the order of Command.
constexpr auto kPatterns = std::to_array<Pattern>({
    {0x00, 0xFF, "SYS DIS"},
    {0x01, 0xFF, "SYS EN"},
    {0x02, 0xFF, "LED OFF"},
    {0x03, 0xFF, "LED ON"},
    {0x08, 0xFF, "BLINK OFF"},
    {0x09, 0xFF, "BLINK ON"},
    {0x10, 0xF8, "SLAVE"},
    {0x18, 0xFC, "RC MASTER"},
    {0x1C, 0xFC, "EXT CLK MASTER"},
    {0x20, 0xF0, "COM"},
    {0xA0, 0xE0, "PWM"},
    {0x00, 0x00, "undefined command"},
});

constexpr unsigned length_of(Kind kind) {
  switch (kind) {
    case Kind::Id: return kIdBits;
    case Kind::Address: return kAddressBits;
    case Kind::Nibble: return kNibbleBits;
    default: return kCommandBits;
  }
}

}  // namespace

FrameParser::Field FrameParser::take_bit(bool bit) {
  const Kind kind = expected_;
  if (kind == Kind::None) return {};
  const unsigned length = length_of(kind);
  bits_ |= (bit ? 1U : 0U) << (kind == Kind::Nibble ? count_ : length - 1 - count_);
  if (++count_ < length) return {};

  count_ = 0;
  const unsigned bits = std::exchange(bits_, 0);
  if (kind == Kind::Id) {
    id_ = static_cast<FrameId>(bits);
    const bool addressed = id_ == FrameId::Write || id_ == FrameId::Read;
    expected_ = addressed ? Kind::Address : Kind::None;
    if (id_ == FrameId::Command) expected_ = Kind::Command;
  } else if (kind == Kind::Address) {
    expected_ = id_ == FrameId::Write ? Kind::Nibble : Kind::None;
  }
  return {kind, static_cast<std::uint8_t>(kind == Kind::Command ? bits >> 1 : bits)};
}

Command command_of(std::uint8_t code) {
  std::size_t index = 0;
  while ((code & kPatterns[index].mask) != kPatterns[index].code) ++index;
  return static_cast<Command>(index);
}

std::string_view name_of(Command command) {
  return kPatterns[static_cast<std::size_t>(command)].name;
}

std::string command_name(std::uint8_t code) {
  const Command command = command_of(code);
  const std::string_view name = name_of(command);
  switch (command) {
    case Command::Commons:
      return fmt::format("{} {}-MOS {}", name, asks_for_pmos(code) ? 'P' : 'N',
                         asks_for_16_commons(code) ? 16 : 8);
    case Command::Brightness: return fmt::format("{} {}/16", name, brightness_of(code));
    case Command::Undefined: return fmt::format("{} {:#04x}", name, code);
    default: return std::string(name);
  }
}

}  // namespace ledcade::ht1632c
