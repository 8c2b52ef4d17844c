#include "emu/parts/ht1632/ht1632_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/parts/ht1632/ht1632_board.hpp"
#include "emu/parts/ht1632c/ht1632c_frame.hpp"

namespace ledcade {
namespace {

constexpr std::uint32_t kAllChips = (1U << Ht1632Board::kChips) - 1;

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

}  // namespace

Ht1632Decoder::Ht1632Decoder(const Nets& nets, const Wiring& board)
    : BusDecoder({"ht1632", Role::Display, board["WR"],
                  board["CLK"].mask | board["CS"].mask | board["WR"].mask | board["DATA"].mask,
                  ht1632c::frame_fields()}),
      clk_(board["CLK"]),
      cs_(board["CS"]),
      wr_(board["WR"]),
      data_(board["DATA"]) {
  state_.selector.set_pins(clk_.in(nets.last_levels()), true);
}

Meaning Ht1632Decoder::explain(const Transaction& transaction) const {
  Meaning meaning;
  const ht1632c::Frame frame(transaction, meaning);
  const int address = frame.address.value_or(0);
  for (int n = 0; n < std::min(frame.nibbles(), 64); ++n)
    add_leds(transaction.context, address + n, meaning.leds);
  meaning.text = name_chips(transaction.context) + ": " +
                 frame.describe(address % 64 < 32 ? " (green)" : " (red)");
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
