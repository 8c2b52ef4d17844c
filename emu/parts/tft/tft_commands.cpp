#include "emu/parts/tft/tft_commands.hpp"

#include <fmt/core.h>

#include "emu/core/text.hpp"

namespace ledcade::tft {
namespace {

// The command in the high byte, and in the low one how many bytes have followed it, up to 255.
std::uint16_t context_after(std::uint16_t context, bool is_data, std::uint8_t byte) {
  if (!is_data) return static_cast<std::uint16_t>(byte << 8);
  return (context & 0xFF) == 0xFF ? context : context + 1;
}

// Empty unless they are all there, and known.
std::string explain_parameters(Command command, const Transaction& bytes, Meaning& meaning) {
  const auto word = [&](std::string_view name, std::uint32_t place) {
    return meaning.take(bytes, name, 16 * place, 16);
  };
  const bool is_range =
      command == Command::Columns || command == Command::Rows || command == Command::PartialRows;
  if (is_range && bytes.bits == 32) {
    const std::uint32_t first = word("first", 0);
    return fmt::format("{} {} to {}", command == Command::Columns ? "columns" : "rows", first,
                       word("last", 1));
  }
  if (command == Command::ScrollArea && bytes.bits == 48) {
    const std::uint32_t top = word("top", 0);
    const std::uint32_t height = word("height", 1);
    return fmt::format("{} rows fixed, {} that scroll, {} fixed", top, height, word("bottom", 2));
  }
  if (command == Command::ScrollStart && bytes.bits == 16)
    return fmt::format("from row {}", word("row", 0));
  if (command == Command::Order) return describe_order(bytes.data[0]);
  if (command == Command::Format && bits_of_format(bytes.data[0]) != 0)
    return fmt::format("{} bits a pixel", bits_of_format(bytes.data[0]));
  return {};
}

void explain(const Transaction& bytes, bool is_data, std::uint16_t context, Meaning& meaning) {
  if (!is_data) {
    std::vector<std::string> names;
    for (const std::uint8_t code : bytes.data) names.push_back(name_of(Command{code}));
    meaning.text = join(names);
    return;
  }
  const Command command{static_cast<std::uint8_t>(context >> 8)};
  const int before = context & 0xFF;
  std::string text;
  if (command == Command::Write || command == Command::WriteOn) {
    text = fmt::format("{} byte{} of pixels", bytes.bits / 8, bytes.bits == 8 ? "" : "s");
  } else if (before > 0) {
    text = fmt::format("{}, from byte {}", bytes.short_hex(), before + 1);
  } else {
    text = explain_parameters(command, bytes, meaning);
  }
  meaning.text = fmt::format("{}: {}", name_of(command), text.empty() ? bytes.short_hex() : text);
}

}  // namespace

std::string name_of(Command command) {
  switch (command) {
    case Command::Nothing: return "NOP";
    case Command::Reset: return "SWRESET";
    case Command::Sleep: return "SLPIN";
    case Command::Wake: return "SLPOUT";
    case Command::Partial: return "PTLON";
    case Command::Normal: return "NORON";
    case Command::InversionOff: return "INVOFF";
    case Command::InversionOn: return "INVON";
    case Command::Off: return "DISPOFF";
    case Command::On: return "DISPON";
    case Command::Columns: return "CASET";
    case Command::Rows: return "RASET";
    case Command::Write: return "RAMWR";
    case Command::PartialRows: return "PTLAR";
    case Command::ScrollArea: return "VSCRDEF";
    case Command::Order: return "MADCTL";
    case Command::ScrollStart: return "VSCSAD";
    case Command::IdleOff: return "IDMOFF";
    case Command::IdleOn: return "IDMON";
    case Command::Format: return "COLMOD";
    case Command::WriteOn: return "RAMWRC";
    default: return fmt::format("command {:#04x}", static_cast<int>(command));
  }
}

std::string describe_order(std::uint8_t order) {
  const auto named = [&](std::uint8_t bit, const char* name) {
    return (order & bit) != 0 ? name : "";
  };
  return fmt::format("{:#04x}, {}{}{}{}{}", order, named(kMirrorY, "MY "), named(kMirrorX, "MX "),
                     named(kExchange, "MV "), named(kScanUpwards, "ML "),
                     (order & kBlueFirst) != 0 ? "BGR" : "RGB");
}

int bits_of_format(std::uint8_t format) {
  return std::array{0, 0, 0, 12, 0, 16, 18, 0}[format & 7];
}

ScreenProtocol protocol(std::string_view chip) {
  return {chip, context_after, explain};
}

}  // namespace ledcade::tft
