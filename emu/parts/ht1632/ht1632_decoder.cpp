#include "emu/parts/ht1632/ht1632_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/parts/ht1632/ht1632_board.hpp"

namespace ledcade {
namespace {

using Kind = ht1632c::FrameParser::Field::Kind;

constexpr std::uint32_t kAllChips = (1U << Ht1632Board::kChips) - 1;
constexpr std::size_t kNibblesSpelledOut = 4;

// In the order of their kinds, after None.
constexpr auto kFields =
    std::to_array<FieldRange>({{"id", 7}, {"ram", 127}, {"nibble", 15, true}, {"code", 255}});

std::string name_chips(std::uint32_t chips) {
  if (chips == kAllChips) return "all chips";
  std::vector<std::string> numbers;
  for (unsigned n = 0; n < Ht1632Board::kChips; ++n) {
    if ((chips >> n & 1) != 0) numbers.push_back(std::to_string(n));
  }
  return (numbers.size() == 1 ? "chip " : "chips ") + join(numbers, ",");
}

void add_leds(std::uint32_t chips, int address, std::vector<Led>& leds) {
  for (int chip = 0; chip < static_cast<int>(Ht1632Board::kChips); ++chip) {
    if ((chips >> chip & 1) == 0) continue;
    for (int n = 0; n < 4; ++n) {
      leds.push_back({chip % 2 * 16 + address % 32 / 2, chip / 2 * 8 + address % 2 * 4 + n});
    }
  }
}

struct Frame {
  std::optional<ht1632c::FrameId> id;
  std::optional<int> address;
  std::vector<std::string> items;  // commands or nibbles
};

Frame parse(const Transaction& transaction, Meaning& meaning) {
  Frame frame;
  ht1632c::FrameParser parser;
  std::uint32_t first = 0;
  for (std::uint32_t bit = 0; bit < std::min(transaction.bits, Transaction::kMostBits); ++bit) {
    const auto [kind, value] = parser.take_bit(transaction.field(bit, 1) == 1);
    if (kind == Kind::None) continue;
    meaning.fields.push_back(
        {kFields[static_cast<std::size_t>(kind) - 1].name, first, bit + 1 - first, value,
         kind == Kind::Id || kind == Kind::Nibble ? BitField::Base::Binary : BitField::Base::Hex});
    first = bit + 1;
    if (kind == Kind::Id) frame.id = static_cast<ht1632c::FrameId>(value);
    if (kind == Kind::Address) frame.address = value;
    if (kind == Kind::Command) frame.items.push_back(ht1632c::command_name(value));
    if (kind != Kind::Nibble) continue;
    if (frame.items.size() < 64) {
      add_leds(transaction.context, *frame.address + static_cast<int>(frame.items.size()),
               meaning.leds);
    }
    frame.items.push_back(fmt::format("{:04b}", value));
  }
  return frame;
}

std::string describe(const Frame& frame, std::uint32_t bits) {
  if (frame.id == ht1632c::FrameId::Read) return "read, which this board cannot answer";
  if (frame.items.empty()) return fmt::format("{} bits that do nothing", bits);
  if (!frame.address) return join(frame.items);
  if (frame.items.size() > kNibblesSpelledOut) {
    return fmt::format("write {} nibbles from {:#04x}", frame.items.size(), *frame.address);
  }
  return fmt::format("write {:#04x} ({}) = {}", *frame.address,
                     *frame.address % 64 < 32 ? "green" : "red", join(frame.items, " "));
}

}  // namespace

Ht1632Decoder::Ht1632Decoder(const Nets& nets, const Wiring& board)
    : BusDecoder({"ht1632",
                  Role::Display,
                  board["WR"],
                  board["CLK"].mask | board["CS"].mask | board["WR"].mask | board["DATA"].mask,
                  {kFields.begin(), kFields.end()}}),
      clk_(board["CLK"]),
      cs_(board["CS"]),
      wr_(board["WR"]),
      data_(board["DATA"]) {
  state_.selector.set_pins(clk_.in(nets.last_levels()), true);
}

Meaning Ht1632Decoder::explain(const Transaction& transaction) const {
  Meaning meaning;
  const Frame frame = parse(transaction, meaning);
  meaning.command = frame.id == ht1632c::FrameId::Command;
  meaning.text = name_chips(transaction.context) + ": " + describe(frame, transaction.bits);
  return meaning;
}

void Ht1632Decoder::follow(Time time, NetMask before, NetMask after) {
  state_.selector.set_pins(clk_.in(after), cs_.in(after));
  const std::uint32_t chips = ~state_.selector.outputs() & kAllChips;
  if (chips != state_.chips) {
    if (open()) finish(time);
    state_.chips = chips;
    state_.selected_at = time;
  }
  if (chips == 0 || !wr_.rose(before, after)) return;
  if (!open()) {
    begin(state_.selected_at);
    current().context = chips;
  }
  current().add_bit(data_.in(after));
}

}  // namespace ledcade
