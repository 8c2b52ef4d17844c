// The OLED as a kind of part, and what its transfers mean.

#include <fmt/core.h>

#include "emu/buses/i2c_decoder.hpp"
#include "emu/core/text.hpp"
#include "emu/parts/part_kind.hpp"
#include "emu/parts/ssd1306/ssd1306.hpp"

namespace ledcade::ssd1306 {
namespace {

std::string name_oled_command(unsigned code, unsigned operand) {
  if (code < 0x10) return fmt::format("column low {}", code);
  if (code < 0x20) return fmt::format("column high {}", code & 0xF);
  if (code >> 6 == 1) return fmt::format("start line {}", code & 0x3F);
  if (code >> 3 == 0xB0 >> 3) return fmt::format("page {}", code & 7);
  switch (code) {
    case 0x20:
      return std::array{"horizontal", "vertical", "page", "no"}[operand & 3] +
             std::string(" addressing");
    case 0x21: return fmt::format("columns from {}", operand);
    case 0x22: return fmt::format("pages from {}", operand);
    case 0x81: return fmt::format("contrast {}", operand);
    case 0x8D: return (operand & 4) != 0 ? "charge pump on" : "charge pump off";
    case 0xA1: return "columns reversed";
    case 0xA6: return "normal";
    case 0xA7: return "inverse";
    case 0xAE: return "off";
    case 0xAF: return "on";
    case 0xC8: return "rows reversed";
    default: return fmt::format("{:#04x}", code);
  }
}

void explain_oled(const Transaction& transfer, std::uint16_t /*context*/, Meaning& meaning) {
  std::vector<std::uint8_t> commands;
  std::size_t columns = 0;
  for (std::span<const std::uint8_t> bytes = payload(transfer); bytes.size() > 1;) {
    const std::span<const std::uint8_t> run =
        bytes.subspan(1, (bytes[0] & 0x80) != 0 ? 1 : std::dynamic_extent);
    if ((bytes[0] & 0x40) != 0) {
      columns += run.size();
    } else {
      commands.insert(commands.end(), run.begin(), run.end());
    }
    bytes = bytes.subspan(1 + run.size());
  }
  std::vector<std::string> items;
  for (std::size_t at = 0; at < commands.size(); at += 1 + Ssd1306::operands_of(commands[at]))
    items.push_back(
        name_oled_command(commands[at], at + 1 < commands.size() ? commands[at + 1] : 0));
  if (columns > 0) items.push_back(fmt::format("{} columns of pixels", columns));
  meaning.command = !is_read(transfer) && !commands.empty();
  meaning.text = "OLED: " + (is_read(transfer) ? "read its status" : join(items));
}

}  // namespace

PartKind kind() {
  return {.name = "ssd1306",
          .help = "A 128x64 OLED module at I2C address 0x3C, with pull-ups",
          .pins = always<Pins>({{"SCL", "The I2C clock"}, {"SDA", "Its data", Pins::Role::Shared}}),
          .make = make_part<Ssd1306>,
          .picture = "128x64, in grey",
          .listen = [](Buses& buses, const Wiring& wiring, const Options& /*options*/) {
            I2cDecoder::attach(buses, wiring, {Ssd1306::kAddress, explain_oled});
          }};
}

}  // namespace ledcade::ssd1306
