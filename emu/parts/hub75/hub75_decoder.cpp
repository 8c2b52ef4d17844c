#include "emu/parts/hub75/hub75_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ledcade {
namespace {

// A transaction's context has its clocks, its latches, and the thousandths of it that were lit.
constexpr std::uint32_t kMostClocks = 0x3FFF;
constexpr std::uint32_t kMostLatches = 0xFF;

}  // namespace

Hub75Decoder::Hub75Decoder(const hub75::Connector& pins, hub75::Size size)
    : BusDecoder({"hub75", Role::Scan, pins.clock, pins.all, {{"row", size.row_pairs() - 1}}}),
      pins_(pins),
      size_(size) {}

Meaning Hub75Decoder::explain(const Transaction& transaction) const {
  Meaning meaning;
  const int row = static_cast<int>(meaning.take(transaction, "row", 0, row_bits()));
  const std::uint32_t context = transaction.context;
  meaning.text = fmt::format("row={} clocks={} latches={} lit={:.1f}%", row, context >> 18,
                             context >> 10 & kMostLatches, (context & 0x3FF) / 10.0);
  for (const int y : {row, row + size_.height / 2}) {
    for (int x = 0; x < size_.width; ++x) meaning.leds.push_back({x, y});
  }
  return meaning;
}

void Hub75Decoder::follow(Time time, NetMask before, NetMask after) {
  if (!pins_.dark.in(before)) tally_.lit += time - tally_.counted_until;
  tally_.counted_until = time;
  if (((before ^ after) & pins_.address_mask) != 0 && open()) {
    const auto share = static_cast<std::uint32_t>(std::lround(
        1000 * to_seconds(tally_.lit) / to_seconds(std::max<Time>(time - current().start, 1))));
    current().context = std::min(tally_.clocks, kMostClocks) << 18 |
                        std::min(tally_.latches, kMostLatches) << 10 | share;
    finish(time);
  }
  if (!open()) {
    begin(time);
    current().add_number(pins_.row_in(after), row_bits());
    tally_ = {.counted_until = time};
  }
  tally_.clocks += pins_.clock.rose(before, after) ? 1 : 0;
  tally_.latches += pins_.latch.rose(before, after) ? 1 : 0;
}

}  // namespace ledcade
