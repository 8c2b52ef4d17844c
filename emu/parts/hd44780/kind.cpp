// The character LCD as a kind of part, and what its transfers mean.

#include <fmt/core.h>

#include "emu/parts/common/dot_font.hpp"
#include "emu/parts/hd44780/hd44780.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::hd44780 {
namespace {

std::string describe_instruction(std::uint8_t byte) {
  const auto by = [&](int bit, const char* set, const char* clear) {
    return (byte >> bit & 1) != 0 ? set : clear;
  };
  switch (instruction_of(byte)) {
    case Instruction::Clear: return "clear";
    case Instruction::Home: return "home";
    case Instruction::EntryMode:
      return fmt::format("write {}{}", by(1, "rightwards", "leftwards"),
                         by(0, ", shifting the display", ""));
    case Instruction::DisplayControl:
      return fmt::format("display {}{}{}", by(2, "on", "off"), by(1, ", cursor", ""),
                         by(0, ", blink", ""));
    case Instruction::Shift:
      return fmt::format("shift the {} {}", by(3, "display", "cursor"), by(2, "right", "left"));
    case Instruction::FunctionSet:
      return fmt::format("{} bits, {}", by(4, "8", "4"),
                         by(3, "2 lines", by(2, "1 line of 5x10", "1 line")));
    case Instruction::GlyphAddress: return fmt::format("CGRAM address {:#04x}", byte & 0x3F);
    case Instruction::TextAddress: return fmt::format("DDRAM address {:#04x}", byte & 0x7F);
    default: return "no instruction";
  }
}

// Where the ROM agrees with ASCII.
bool is_plain(std::uint8_t code) {
  return code >= ' ' && code <= '}' && code != '\\';
}

// A transaction is a byte, in one pulse of E or two.
class Decoder final : public BusDecoder {
 public:
  explicit Decoder(const Port& port)
      : BusDecoder({.kind = "hd44780",
                    .role = Role::Display,
                    .clock = port.enable,
                    .nets = port.all(),
                    .fields = {{"byte", 255}},
                    .takes_bit_on_fall = true}),
        port_(port) {}

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override {
    const auto has = [&](std::uint32_t flag) { return (transaction.context & flag) != 0; };
    Meaning meaning{.command = !has(kData | kRead)};
    const auto byte =
        static_cast<std::uint8_t>(meaning.take(transaction, "byte", 0, 8, BitField::Base::Hex));
    const std::uint32_t address = transaction.context & 0x7F;
    if (meaning.command) {
      meaning.text = describe_instruction(byte);
    } else if (!has(kData)) {
      meaning.text =
          fmt::format("read: {}, at {:#04x}", byte > 0x7F ? "busy" : "ready", byte & 0x7F);
    } else if (const char* verb = has(kRead) ? "read" : "write"; has(kGlyphs)) {
      meaning.text = fmt::format("{} {:05b} in row {} of character {}", verb, byte & 0x1F,
                                 address % kDotsDown, address / kDotsDown);
    } else {
      meaning.text = fmt::format(
          "{} {} at {:#04x}", verb,
          is_plain(byte) ? fmt::format("'{:c}'", byte) : fmt::format("{:#04x}", byte), address);
    }
    return meaning;
  }
  [[nodiscard]] std::uint32_t pulse_of(std::uint32_t bit) const override {
    return chip_.eight_bits ? 0 : bit / 4;
  }

 private:
  // In a context, above the address.
  static constexpr std::uint32_t kData = 0x100;
  static constexpr std::uint32_t kRead = 0x200;
  static constexpr std::uint32_t kGlyphs = 0x400;

  void follow(Time time, NetMask before, NetMask after) override {
    if (port_.enable.rose(before, after) && !open()) begin(time);
    if (!open() || !takes_bit(before, after)) return;
    const std::optional<std::uint8_t> byte = chip_.gather(port_.byte_in(before));
    if (!byte) return;
    const bool is_data = port_.select.in(before);
    const bool is_read = port_.read.in(before);
    current().add_number(*byte, 8);
    current().context = chip_.address | (is_data ? kData : 0) | (is_read ? kRead : 0) |
                        (chip_.in_glyphs ? kGlyphs : 0);
    if (is_data) chip_.step();
    if (!is_data && !is_read) chip_.obey(*byte);
    finish(time);
  }
  void copy_state(StateCopier& copier) override { copier.copy(chip_); }

  Port port_;
  Controller chip_;
};

Picture draw_glyphs(const Controller& chip) {
  constexpr int kPitch = kDotsAcross + 1;
  Picture picture(8 * kPitch - 1, kDotsDown);
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      if (x % kPitch == kDotsAcross) continue;
      const bool lit = (chip.glyphs[x / kPitch * kDotsDown + y] << x % kPitch & 0x10) != 0;
      picture.at(x, y) = lit ? Inspection::kLit : Inspection::kDark;
    }
  }
  return picture;
}

void inspect(const Hd44780& lcd, Inspection& view) {
  using Tone = Inspection::Tone;
  const Controller& chip = lcd.controller();
  view.line(
      fmt::format("{} bits, {}", chip.eight_bits ? 8 : 4, chip.two_lines ? "2 lines" : "1 line"));
  for (const auto& [name, set] : {std::pair{"on", chip.on},
                                  {"cursor", chip.cursor},
                                  {"blink", chip.blink},
                                  {"busy", lcd.busy()},
                                  {"half a byte", chip.has_half}})
    view.beside(name, set ? Tone::Active : Tone::Quiet);
  view.line(fmt::format("At {} address {:#04x}, going {}; the display is shifted left by {}",
                        chip.in_glyphs ? "CGRAM" : "DDRAM", chip.address,
                        chip.forwards ? "up" : "down", chip.shift % chip.line_length()),
            Tone::Active);
  for (std::size_t first = 0; first <= (chip.two_lines ? Controller::kSecondLine : 0);
       first += Controller::kSecondLine) {
    const auto codes = std::span(chip.text).subspan(first, chip.line_length());
    std::string letters;
    for (const std::uint8_t code : codes) letters += is_plain(code) ? static_cast<char>(code) : '.';
    view.add(Inspection::Rule{});
    view.line('"' + letters + '"');
    view.add(Inspection::Memory{first, {codes.begin(), codes.end()}});
  }
  view.add(Inspection::Image{"CGRAM", draw_glyphs(chip), Inspection::Image::Size::Strip});
}

}  // namespace

PartKind kind() {
  return {
      .name = "hd44780",
      .help = "A character LCD, on a bus of 4 or 8 bits",
      .pins = always<Pins>(
          {{"RS", "Low for an instruction or the busy flag, high for data"},
           {"RW", "High to read; with no wire it is low", Pins::Role::In, true},
           {"E", "Its fall takes a write"},
           {"D0 D1 D2 D3", "Only for 8 bits", Pins::Role::Shared, true},
           {"D4 D5 D6 D7", "In 4 bits, the high half comes first", Pins::Role::Shared}}),
      .options = {Option::number("columns", 16, 8, 40, "Characters in a row"),
                  Option::choice("rows", {"2", "1", "4"}, "Rows, of 80 characters in all at most")},
      .make = make_part<Hd44780>,
      .picture = "its dots, 5 x 8 for each character with no gaps; one that shows is white",
      .listen =
          [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            buses.add(std::make_unique<Decoder>(Port(wiring)), wiring.name);
          },
      .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::hd44780
