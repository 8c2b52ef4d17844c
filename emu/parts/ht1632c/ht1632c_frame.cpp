#include "emu/parts/ht1632c/ht1632c_frame.hpp"

#include <fmt/core.h>

#include <array>

#include "emu/core/text.hpp"

namespace ledcade::ht1632c {
namespace {

using Kind = FrameParser::Field::Kind;

constexpr std::size_t kNibblesSpelledOut = 4;

// In the order of their kinds, after None.
constexpr auto kFields =
    std::to_array<FieldRange>({{"id", 7}, {"ram", 127}, {"nibble", 15, true}, {"code", 255}});

}  // namespace

std::vector<FieldRange> frame_fields() {
  return {kFields.begin(), kFields.end()};
}

Frame::Frame(const Transaction& transaction, Meaning& meaning) : bits(transaction.bits) {
  FrameParser parser;
  std::uint32_t first = 0;
  for (std::uint32_t bit = 0; bit < std::min(bits, Transaction::kMostBits); ++bit) {
    const auto [kind, value] = parser.take_bit(transaction.field(bit, 1) == 1);
    if (kind == Kind::None) continue;
    meaning.fields.push_back(
        {kFields[static_cast<std::size_t>(kind) - 1].name, first, bit + 1 - first, value,
         kind == Kind::Id || kind == Kind::Nibble ? BitField::Base::Binary : BitField::Base::Hex});
    first = bit + 1;
    if (kind == Kind::Id) id = static_cast<FrameId>(value);
    if (kind == Kind::Address) address = value;
    if (kind == Kind::Command) items.push_back(command_name(value));
    if (kind == Kind::Nibble) items.push_back(fmt::format("{:04b}", value));
  }
  meaning.command = id == FrameId::Command;
}

std::string Frame::describe(std::string_view place) const {
  if (id == FrameId::Read) return "read, which this board cannot answer";
  if (items.empty()) return fmt::format("{} bits that do nothing", bits);
  if (!address) return join(items);
  if (items.size() > kNibblesSpelledOut)
    return fmt::format("write {} nibbles from {:#04x}", items.size(), *address);
  return fmt::format("write {:#04x}{} = {}", *address, place, join(items, " "));
}

}  // namespace ledcade::ht1632c
