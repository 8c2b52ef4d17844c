#include "emu/parts/hd44780/controller.hpp"

#include <bit>

namespace ledcade::hd44780 {

Instruction instruction_of(std::uint8_t byte) {
  return static_cast<Instruction>(std::bit_width(byte));
}

std::optional<std::uint8_t> Controller::gather(std::uint8_t pins) {
  if (eight_bits) return pins;
  has_half = !has_half;
  if (!has_half) return half | pins >> 4;
  half = pins & 0xF0;
  return std::nullopt;
}

void Controller::obey(std::uint8_t byte) {
  const auto bit = [&](int n) { return (byte >> n & 1) != 0; };
  const Instruction instruction = instruction_of(byte);
  switch (instruction) {
    case Instruction::None: break;
    case Instruction::Clear:
      text.fill(' ');
      forwards = true;
      [[fallthrough]];
    case Instruction::Home:
      address = shift = 0;
      in_glyphs = false;
      break;
    case Instruction::EntryMode:
      forwards = bit(1);
      shifts_on_write = bit(0);
      break;
    case Instruction::DisplayControl:
      on = bit(2);
      cursor = bit(1);
      blink = bit(0);
      break;
    case Instruction::Shift: return bit(3) ? shift_display(!bit(2)) : move_cursor(bit(2));
    case Instruction::FunctionSet:
      eight_bits = bit(4);
      two_lines = bit(3);
      tall_font = bit(2) && !two_lines;
      break;
    case Instruction::GlyphAddress:
    case Instruction::TextAddress:
      in_glyphs = instruction == Instruction::GlyphAddress;
      address = byte & (in_glyphs ? 0x3F : 0x7F);
      // Drivers count on 40 being the second line's start.
      if (!in_glyphs && two_lines && address % kSecondLine == line_length())
        address = (address & kSecondLine) ^ kSecondLine;
      break;
  }
}

void Controller::write(std::uint8_t byte) {
  (in_glyphs ? glyphs[address] : text[address]) = byte;
  if (shifts_on_write && !in_glyphs) shift_display(forwards);
  step();
}

std::uint8_t Controller::read() const {
  return in_glyphs ? glyphs[address] : text[address];
}

std::optional<int> Controller::address_at(int line, int place) const {
  if (line > 0 && !two_lines) return std::nullopt;
  return line * kSecondLine + (place + shift) % line_length();
}

// Each line's end is joined to the other's start.
void Controller::move_cursor(bool right) {
  const int next = address + (right ? 1 : -1);
  const int line = two_lines ? address & kSecondLine : 0;
  const int other = two_lines ? line ^ kSecondLine : 0;
  if (in_glyphs) {
    address = next & 0x3F;
  } else if (next < line) {
    address = other + line_length() - 1;
  } else {
    address = right && next == line + line_length() ? other : next & 0x7F;
  }
}

}  // namespace ledcade::hd44780
