#include "emu/parts/ps2_keyboard/decoder.hpp"

#include <fmt/core.h>

#include <bit>
#include <map>
#include <utility>

#include "emu/parts/ps2_keyboard/commands.hpp"
#include "emu/parts/ps2_keyboard/keys.hpp"

namespace ledcade::ps2_keyboard {
namespace {

// A transaction's context.
constexpr std::uint32_t kFromHost = 1;
constexpr std::uint32_t kDamaged = 2;
constexpr std::uint32_t kAfterExtended = 4;
constexpr std::uint32_t kAfterBreak = 8;
constexpr std::uint32_t kAfterId = 16;

// Half a period is 50 us at most.
constexpr Time kLongestHalfPeriod = 58 * kMicrosecond;

std::string name_command(std::uint32_t byte) {
  static const std::map<std::uint32_t, std::string_view> names{{kSetLights, "set the lights"},
                                                               {kEcho, "echo"},
                                                               {kChooseSet, "scan code set"},
                                                               {kIdentify, "identify"},
                                                               {kSetRepeat, "set the repeat"},
                                                               {kEnable, "enable"},
                                                               {kDisable, "disable"},
                                                               {kSetDefaults, "set defaults"},
                                                               {kResend, "resend"},
                                                               {kReset, "reset"}};
  const auto found = names.find(byte);
  return found != names.end() ? fmt::format("host: {}", found->second)
                              : fmt::format("host: {:#04x}", byte);
}

std::string name_report(std::uint32_t byte, std::uint32_t context) {
  static const std::map<std::uint32_t, std::string_view> names{
      {kOverrun, "overrun"},         {kPassed, "self-test passed"},
      {kAcknowledge, "acknowledge"}, {kEcho, "echo"},
      {kResend, "resend"},           {kExtended, "an extended key follows"},
      {kBreak, "a release follows"}, {kFirstOfId, "ID"}};
  if (const auto found = names.find(byte); found != names.end()) return std::string(found->second);
  if ((context & kAfterId) != 0) return "ID of a keyboard";
  const auto* key = std::ranges::find(
      kKeys, ((context & kAfterExtended) != 0 ? kExtended << 8 : 0U) | byte, &Key::code);
  if (key == kKeys.end()) return fmt::format("{:#04x}", byte);
  return fmt::format("{} {}", key->name, (context & kAfterBreak) != 0 ? "up" : "down");
}

}  // namespace

Decoder::Decoder(const Wiring& wiring)
    : BusDecoder({.kind = "ps2",
                  .clock = wiring["CLK"],
                  .nets = wiring["CLK"].mask | wiring["DATA"].mask,
                  .takes_bit_on_fall = true}),
      data_(wiring["DATA"]) {}

Meaning Decoder::explain(const Transaction& transaction) const {
  const std::uint32_t byte = transaction.field(0, 8);
  const bool from_host = (transaction.context & kFromHost) != 0;
  const bool damaged = (transaction.context & kDamaged) != 0;
  return {.text = (from_host ? name_command(byte) : name_report(byte, transaction.context)) +
                  (damaged ? ", with a wrong parity or stop bit" : ""),
          .command = from_host,
          .refused = damaged};
}

void Decoder::follow(Time time, NetMask before, NetMask after) {
  const Net clock = identity().clock;
  if (!clock.in(before ^ after)) return;
  const bool rose = clock.in(after);
  const bool bit = data_.in(after);
  if (!open() && rose) state_.requested = !bit;
  if (!open() && (rose || bit)) return;
  set_deadline(time + kLongestHalfPeriod);
  if (!open()) {
    begin(time);
    state_.frame = 0;
    state_.falls = 0;
    current().context = std::exchange(state_.requested, false) ? kFromHost : state_.context;
  }
  if (!rose) ++state_.falls;
  // The host's bits are read at the rise, and its start bit has no clock.
  const bool from_host = (current().context & kFromHost) != 0;
  if (rose == from_host && state_.falls <= 10 + (from_host ? 0 : 1))
    state_.frame |= (bit ? 1U : 0U) << (state_.falls - (from_host ? 0 : 1));
  if (state_.falls == 11 && rose == from_host) take_frame(time);
}

// The host has stopped it.
void Decoder::expire(Time /*time*/) {
  abandon();
}

void Decoder::take_frame(Time time) {
  const std::uint32_t byte = state_.frame >> 1 & 0xFF;
  const std::uint32_t context = current().context;
  if (std::popcount(state_.frame >> 1 & 0x1FF) % 2 == 0 || state_.frame >> 10 == 0)
    current().context |= kDamaged;
  current().add_number(byte, 8);
  set_deadline(kNever);
  finish(time);
  if ((context & kFromHost) != 0) return;
  state_.context = byte == kExtended    ? kAfterExtended
                   : byte == kBreak     ? context | kAfterBreak
                   : byte == kFirstOfId ? kAfterId
                                        : 0;
}

}  // namespace ledcade::ps2_keyboard
