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

// The command in the high byte, and in the low one how many of its operands are still to come.
std::uint16_t context_after(std::uint16_t context, bool is_data, std::uint8_t byte) {
  if (is_data) return context;
  if ((context & 0xFF) > 0) return context - 1;
  return static_cast<std::uint16_t>(byte << 8 | Ssd1306::operands_of(byte));
}

// Drivers often send a command and its operands one by one.
void explain_spi(const Transaction& transaction, bool is_data, std::uint16_t context,
                 Meaning& meaning) {
  if (is_data) {
    meaning.text = fmt::format("{} columns of pixels", transaction.bits / 8);
    return;
  }
  const Bytes& bytes = transaction.data;
  std::vector<std::string> items;
  for (std::size_t at = 0; at < bytes.size();
       context = context_after(context, false, bytes[at++])) {
    const auto code = static_cast<std::uint8_t>(context >> 8);
    const std::size_t awaited = context & 0xFF;
    if (awaited == 0 && Ssd1306::operands_of(bytes[at]) == 0) {
      items.push_back(name_oled_command(bytes[at], 0));
    } else if (awaited == 0 && at + 1 == bytes.size()) {
      items.push_back(fmt::format("{:#04x}, with its operands to come", bytes[at]));
    } else if (awaited > 0 && awaited == Ssd1306::operands_of(code)) {
      const std::string name = name_oled_command(code, bytes[at]);
      items.push_back(name.starts_with("0x") ? fmt::format("{} for {}", bytes[at], name) : name);
    } else if (awaited > 0 && at == 0) {
      items.push_back(fmt::format("{} for {:#04x}", bytes[at], code));
    }
  }
  meaning.text = join(items);
}

Ssd1306::Setup setup_of(const Options& options) {
  return {.on_spi = options.choice("bus") == "spi",
          .height = std::stoi(options.choice("height")),
          .address = static_cast<std::uint8_t>(Ssd1306::kAddress + options["sa0"])};
}

std::vector<Pins> pins(const Options& options) {
  if (setup_of(options).on_spi) return ScreenPort::pins();
  return {{"SCL", "The I2C clock"},
          {"SDA", "Its data; the module pulls both up", Pins::Role::Shared}};
}

void listen(Buses& buses, const Wiring& wiring, const Options& options) {
  const Ssd1306::Setup setup = setup_of(options);
  if (setup.on_spi)
    return decode_screen_port(buses, wiring, {"ssd1306", context_after, explain_spi});
  I2cDecoder::attach(buses, wiring, {setup.address, explain_oled});
}

}  // namespace

PartKind kind() {
  return {
      .name = "ssd1306",
      .help = "An OLED module of 128x64 or 128x32, on I2C or SPI",
      .pins = pins,
      .options = {Option::choice("bus", {"i2c", "spi"},
                                 "With spi its pins are SCK, MOSI, CS, DC and RST, as an st7735's"),
                  Option::choice("height", {"64", "32"},
                                 "Rows; 32 need the commands A8 1F and DA 02"),
                  Option::flag("sa0", false, "Whether its I2C address is 0x3D in place of 0x3C")},
      .make =
          [](Circuit& circuit, const Wiring& wiring, const Options& options) {
            return std::make_unique<Ssd1306>(circuit, wiring, setup_of(options));
          },
      .picture = "128 x height, in grey",
      .listen = listen,
      .inspect =
          inspect_with<Ssd1306>([](const Ssd1306& oled, Inspection& view) { oled.inspect(view); })};
}

}  // namespace ledcade::ssd1306
