// Four seven-segment digits with a colon, and two keys, on Titan Micro's TM1637.
//
//   CLK -->  DIO is read as CLK rises, lowest bit first. While CLK is high, a fall of DIO starts
//   DIO <->  a command and a rise ends it. The chip holds DIO low for each byte's ninth clock.
//
//   0100 0FR0  F: the address stays fixed; R: the next byte is the keys, from the chip
//   1100 0AAA  the address of the bytes that follow, which are a digit's segments each
//   1000 OBBB  O: on; B: the brightness

#include <array>
#include <cstdlib>
#include <ledcade/part.hpp>
#include <string>

using namespace ledcade::part;

struct Segment {
  int x, y;  // its middle
  bool upright;
};
// A to G. The eighth bit of the second digit is the colon.
constexpr std::array<Segment, 7> kSegments{{{20, 8, false},
                                            {32, 20, true},
                                            {32, 44, true},
                                            {20, 56, false},
                                            {8, 44, true},
                                            {8, 20, true},
                                            {20, 32, false}}};
constexpr std::array<int, 8> kSixteenths{1, 2, 4, 10, 11, 12, 13, 14};
constexpr std::array<Colour, 3> kColours{{{255, 24, 16}, {40, 255, 60}, {255, 150, 10}}};

struct Tm1637 : Part {
  Pin clk, dio;
  Control first_key, second_key;
  Colour colour;

  std::array<int, 6> digits{};
  int address = 0;
  bool fixed_address = false;
  bool on = false;
  int brightness = 0;

  enum class Phase { Idle, Command, Digits, Keys } phase = Phase::Idle;
  int clocks = 0;  // of this byte
  int byte = 0;

  void describe(Sheet& sheet) {
    sheet.help("Four digits and two keys on a TM1637");
    clk = sheet.input("CLK", "The clock");
    dio = sheet.in_out("DIO", "Data, both ways");
    colour = kColours[sheet.choice("colour", {"red", "green", "amber"}, "Of the LEDs")];
    first_key = sheet.button("Z", "any");
    second_key = sheet.button("C", "any");
    sheet.display(169, 65, Look::Monitor);
  }

  void start(Board& board) {
    board.drive(clk, Drive::PullUp);
    board.drive(dio, Drive::PullUp);
    draw(board);
  }

  void on_pin(Board& board, Pin pin, bool level) {
    if (pin == dio) {
      if (!board.read(clk)) return;
      if (level) draw(board);
      phase = level ? Phase::Idle : Phase::Command;
      clocks = 0;
    } else if (phase != Phase::Idle && !level) {
      clock_fell(board);
    } else if (phase != Phase::Idle && ++clocks <= 8) {
      byte = byte >> 1 | board.read(dio) << 7;
    }
  }

  void clock_fell(Board& board) {
    if (clocks == 8) take_byte(board);
    if (clocks == 9) {
      clocks = 0;
      byte = board.value(first_key) ? 0xF7 : board.value(second_key) ? 0xF6 : 0xFF;
    }
    const bool low = clocks == 8 || (phase == Phase::Keys && (byte & 1) == 0);
    board.drive(dio, low ? Drive::Low : Drive::PullUp);
  }

  void take_byte(Board& board) {
    if (phase == Phase::Keys) {
      phase = Phase::Command;
    } else if (phase == Phase::Digits) {
      if (address > 5) return board.warn("address", "a digit is written past address 5, the last");
      digits[address] = byte;
      if (!fixed_address) ++address;
    } else if (byte >> 6 == 1) {
      fixed_address = byte & 4;
      if (byte & 2) phase = Phase::Keys;
    } else if (byte >> 6 == 2) {
      on = byte & 8;
      brightness = byte & 7;
    } else if (byte >> 6 == 3) {
      address = byte & 7;
      phase = Phase::Digits;
    }
  }

  void draw(Board& board) const {
    for (int digit = 0; digit < 4; ++digit) {
      for (int bit = 0; bit < 7; ++bit) {
        const auto [x, y, upright] = kSegments[bit];
        bar(board, x + 40 * digit + 8 * (digit / 2), y, upright, 10, digits[digit] >> bit & 1);
      }
    }
    for (const int y : {22, 42}) bar(board, 84, y, false, 2, digits[1] >> 7);
  }

  // With pointed ends. One that is dark can just be seen.
  void bar(Board& board, int x, int y, bool upright, int reach, bool lit) const {
    const int share = on && lit ? 6 + kSixteenths[brightness] : 1;
    const auto dim = [&](int full) { return static_cast<std::uint8_t>(full * share / 20); };
    for (int across = -2; across <= 2; ++across) {
      for (int along = std::abs(across) - reach; along <= reach - std::abs(across); ++along) {
        board.set_pixel(x + (upright ? across : along), y + (upright ? along : across),
                        {dim(colour.red), dim(colour.green), dim(colour.blue)});
      }
    }
  }

  void inspect(Tab& tab) const {
    tab.line(on ? "On for " + std::to_string(kSixteenths[brightness]) + "/16 of the time" : "Off");
    tab.line("Address " + std::to_string(address) + (fixed_address ? ", fixed" : ", counting"));
  }
};

LEDCADE_PART(Tm1637);
