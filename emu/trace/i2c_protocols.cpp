#include "emu/trace/i2c_protocols.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/parts/ads1015.hpp"
#include "emu/parts/adxl343.hpp"
#include "emu/parts/nunchuk.hpp"
#include "emu/parts/ssd1306.hpp"
#include "emu/trace/nunchuk_protocol.hpp"

namespace ledcade {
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

// The pointer, and above it the gain's difference from that at power-up.
std::uint16_t adc_context_after(const Transaction& transfer, std::uint16_t context) {
  if (is_read(transfer)) return context;
  const std::uint32_t pointer = transfer.field(14, 2);
  const std::uint32_t gain =
      pointer == 1 && transfer.bits >= 32 ? transfer.field(20, 3) ^ 2 : context >> 2;
  return static_cast<std::uint16_t>(gain << 2 | pointer);
}

void explain_adc(const Transaction& transfer, std::uint16_t context, Meaning& meaning) {
  constexpr std::array kNames{"result", "configuration", "low threshold", "high threshold"};
  constexpr std::array kInputs{"AIN0-AIN1", "AIN0-AIN3", "AIN1-AIN3", "AIN2-AIN3",
                               "AIN0",      "AIN1",      "AIN2",      "AIN3"};
  const std::uint32_t pointer =
      is_read(transfer) ? context & 3U : meaning.take(transfer, "register", 14, 2);
  if (is_read(transfer) && pointer == 0) {
    const int code = static_cast<std::int16_t>(transfer.field(8, 16)) / 16;
    meaning.text =
        fmt::format("ADC: {} mV", code * Ads1015::kFullScaleMillivolts[context >> 2 ^ 2] / 2048);
  } else if (is_read(transfer)) {
    meaning.text = fmt::format("ADC: its {} is {:#06x}", kNames[pointer], transfer.field(8, 16));
  } else if (transfer.bits < 32) {
    meaning.text = fmt::format("ADC: point at its {}", kNames[pointer]);
  } else if (pointer == 1) {
    meaning.text = fmt::format("ADC: convert {} {}, up to {} mV", kInputs[transfer.field(17, 3)],
                               transfer.field(23, 1) == 1 ? "once" : "continuously",
                               Ads1015::kFullScaleMillivolts[transfer.field(20, 3)]);
  } else {
    meaning.text =
        fmt::format("ADC: set its {} to {:#06x}", kNames[pointer], transfer.field(16, 16));
  }
}

std::uint16_t pointer_after(const Transaction& transfer, std::uint16_t pointer) {
  const std::span<const std::uint8_t> bytes = payload(transfer);
  return static_cast<std::uint8_t>(bytes.size() + (is_read(transfer) ? pointer : bytes[0] - 1));
}

void explain_accelerometer(const Transaction& transfer, std::uint16_t pointer, Meaning& meaning) {
  const std::span<const std::uint8_t> bytes = payload(transfer);
  meaning.text = "Accelerometer:";
  if (!is_read(transfer)) {
    const std::uint32_t first = meaning.take(transfer, "register", 8, 8, BitField::Base::Hex);
    meaning.text += bytes.size() == 1 ? fmt::format(" point at {:#04x}", first)
                                      : fmt::format(" write {:#04x} at {:#04x}", bytes[1], first);
  } else if (pointer == Adxl343::kFirstData && bytes.size() >= 2) {
    for (std::size_t axis = 0; axis < std::min<std::size_t>(bytes.size() / 2, 3); ++axis)
      meaning.text +=
          fmt::format(" {}={}", "xyz"[axis],
                      static_cast<std::int16_t>(bytes[2 * axis + 1] << 8 | bytes[2 * axis]));
  } else {
    meaning.text += fmt::format(" read {} bytes at {:#04x}", bytes.size(), pointer);
  }
}

}  // namespace

constinit const std::array<I2cProtocol, 4> kI2cProtocols{
    {{Nunchuk::kAddress, nunchuk_context_after, explain_nunchuk},
     {Ssd1306::kAddress, pointer_after, explain_oled},
     {Ads1015::kAddress, adc_context_after, explain_adc},
     {Adxl343::kAddress, pointer_after, explain_accelerometer}}};

}  // namespace ledcade
