// The HD44780's registers and memories, apart from its pins and from time. It is plain data, so
// the decoder follows the bus with one of its own.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace ledcade::hd44780 {

// By its highest set bit.
enum class Instruction : std::uint8_t {
  None,
  Clear,
  Home,
  EntryMode,
  DisplayControl,
  Shift,
  FunctionSet,
  GlyphAddress,
  TextAddress
};

[[nodiscard]] Instruction instruction_of(std::uint8_t byte);

struct Controller {
  static constexpr int kCharacters = 80;
  static constexpr int kSecondLine = 0x40;  // its address

  // As its own reset leaves it.
  Controller() { text.fill(' '); }

  // Takes what D7 to D0 had at a pulse of E, and gives the byte once that is whole.
  std::optional<std::uint8_t> gather(std::uint8_t pins);
  void obey(std::uint8_t byte);
  void write(std::uint8_t byte);
  [[nodiscard]] std::uint8_t read() const;
  // As after a read.
  void step() { move_cursor(forwards); }

  [[nodiscard]] int line_length() const { return two_lines ? kCharacters / 2 : kCharacters; }
  // The address that shows so far along a line; none if that line is not driven.
  [[nodiscard]] std::optional<int> address_at(int line, int place) const;

  bool eight_bits = true, two_lines = false, tall_font = false;
  bool on = false, cursor = false, blink = false;
  bool forwards = true, shifts_on_write = false;
  bool in_glyphs = false;  // the address is of CGRAM
  bool has_half = false;   // of a byte, in four bits
  std::uint8_t half = 0;
  int address = 0;
  int shift = 0;                          // places to the left
  std::array<std::uint8_t, 128> text{};   // DDRAM, by address
  std::array<std::uint8_t, 64> glyphs{};  // CGRAM

 private:
  void move_cursor(bool right);
  void shift_display(bool left) { shift = (shift + (left ? 1 : kCharacters - 1)) % kCharacters; }
};

}  // namespace ledcade::hd44780
