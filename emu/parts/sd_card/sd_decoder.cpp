#include "emu/parts/sd_card/sd_decoder.hpp"

#include <fmt/format.h>

#include <utility>

namespace ledcade {
namespace {

constexpr std::uint32_t kSdCommandBits = 48;
constexpr auto kSdFields =
    std::to_array<FieldRange>({{"cmd", 63}, {"argument", 0xFFFF'FFFF}, {"status", 127}});

std::string describe_request(std::uint32_t index, std::uint32_t argument, bool for_application) {
  if (for_application) return index == 41 ? "start up" : "";
  switch (index) {
    case 0: return "go idle";
    case 1: return "start up";
    case 8: return "check the voltage";
    case 9: return "read the card's size";
    case 10: return "read its identity";
    case 12: return "stop reading";
    case 13: return "read its status";
    case 16: return fmt::format("use blocks of {}", argument);
    case 17: return fmt::format("read block={}", argument);
    case 18: return fmt::format("read on from block={}", argument);
    case 24:
    case 25: return fmt::format("write block={}", argument);
    case 55: return "an ACMD follows";
    case 58: return "read its conditions";
    default: return "";
  }
}

std::string_view describe_status(std::uint32_t status) {
  if (status == 0xFF) return "no answer";
  if ((status & 0x04) != 0) return "illegal command";
  if ((status & 0x08) != 0) return "wrong CRC";
  if (status > 1) return "wrong argument";
  return status == 1 ? "idle" : "ready";
}

}  // namespace

SdDecoder::SdDecoder(const Wiring& card)
    : BusDecoder({"sd",
                  Role::Other,
                  card["SCK"],
                  card["CS"].mask | card["SCK"].mask | card["MOSI"].mask | card["MISO"].mask,
                  {kSdFields.begin(), kSdFields.end()}}),
      select_(card["CS"]),
      clock_(card["SCK"]),
      to_card_(card["MOSI"]),
      from_card_(card["MISO"]) {}

// The context is 1 for an application command.
Meaning SdDecoder::explain(const Transaction& transaction) const {
  if (transaction.bits < kSdCommandBits) return Meaning::ignored("the command is cut short");
  Meaning meaning{.command = true};
  const std::uint32_t index = meaning.take(transaction, "cmd", 2, 6);
  const std::uint32_t argument = meaning.take(transaction, "argument", 8, 32, BitField::Base::Hex);
  std::uint32_t status = 0xFF;
  for (std::uint32_t first = kSdCommandBits; first < transaction.bits && status == 0xFF;
       first += 8) {
    if (transaction.field(first, 1) == 0)
      status = meaning.take(transaction, "status", first, 8, BitField::Base::Hex);
  }
  meaning.refused = status > 1;
  meaning.text = fmt::format("{}CMD{} {} -> {}", transaction.context == 1 ? "A" : "", index,
                             describe_request(index, argument, transaction.context == 1),
                             describe_status(status));
  return meaning;
}

void SdDecoder::follow(Time time, NetMask before, NetMask after) {
  if (select_.in(after)) {
    state_.bits = 0;
    if (open()) finish(time);
  } else if (clock_.rose(before, after)) {
    if (state_.bits++ == 0) state_.byte_began = time;
    state_.to_card = static_cast<std::uint8_t>(state_.to_card << 1 | (to_card_.in(before) ? 1 : 0));
    state_.from_card =
        static_cast<std::uint8_t>(state_.from_card << 1 | (from_card_.in(before) ? 1 : 0));
    if (state_.bits < 8) return;
    state_.bits = 0;
    const bool in_command = open() && current().bits < kSdCommandBits;
    if (!in_command && state_.to_card >> 6 == 1) {
      if (open()) finish(time);
      begin(state_.byte_began);
      current().context = std::exchange(state_.after_prefix, state_.to_card == (0x40 | 55)) ? 1 : 0;
    }
    if (open()) take_byte();
  }
}

void SdDecoder::take_byte() {
  current().add_number(current().bits < kSdCommandBits ? state_.to_card : state_.from_card, 8);
}

}  // namespace ledcade
