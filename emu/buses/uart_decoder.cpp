#include "emu/buses/uart_decoder.hpp"

#include <fmt/core.h>

#include <bit>

#include "emu/buses/bus_kind.hpp"

namespace ledcade {
namespace {

// A transaction's context.
constexpr std::uint32_t kWrongParity = 1;
constexpr std::uint32_t kNoStopBit = 2;

std::string name_character(std::uint32_t code) {
  if (code == '\n') return "line feed";
  if (code == '\r') return "carriage return";
  return code >= ' ' && code <= '~' ? fmt::format("'{:c}'", static_cast<char>(code))
                                    : fmt::format("{:#04x}", code);
}

}  // namespace

UartDecoder::UartDecoder(Identity identity, const Settings& settings, Protocol protocol)
    : BusDecoder(std::move(identity)), protocol_(std::move(protocol)) {
  own_identity().kind = "uart";
  own_identity().fields = protocol_.fields;
  configure(settings);
}

void UartDecoder::configure(const Settings& settings) {
  state_.settings = settings;
  own_identity().nets = settings.line.mask;
}

Meaning UartDecoder::explain(const Transaction& transaction) const {
  Meaning meaning{name_character(transaction.field(0, transaction.bits))};
  meaning.refused = transaction.context != 0;
  if (transaction.context == kWrongParity) meaning.text += " with the wrong parity";
  if (transaction.context == kNoStopBit)
    meaning.text += " with no stop bit: a break, or another baud rate";
  protocol_.explain(transaction, meaning);
  return meaning;
}

void UartDecoder::follow(Time time, NetMask /*before*/, NetMask after) {
  state_.level = state_.settings.line.in(after);
  if (open() || state_.level) return;
  state_ = {state_.settings, state_.settings};
  begin(time);
  await_bit();
}

// At the middle of each bit.
void UartDecoder::expire(Time time) {
  const Settings& frame = state_.frame;
  const unsigned stop_bit = 1 + frame.bits + (frame.parity == Parity::None ? 0 : 1);
  if (state_.taken == 0 && state_.level) {
    abandon();
  } else if (state_.taken < stop_bit) {
    state_.bits |= (state_.level ? 1U : 0U) << state_.taken++;
    await_bit();
  } else {
    const bool odd = std::popcount(state_.bits) % 2 == 1;
    if (frame.parity != Parity::None && odd != (frame.parity == Parity::Odd))
      current().context = kWrongParity;
    if (!state_.level) current().context = kNoStopBit;
    current().add_number(state_.bits >> 1, frame.bits);
    finish(time);
  }
}

void UartDecoder::copy_state(StateCopier& copier) {
  copier.copy(state_);
  configure(state_.settings);
}

void UartDecoder::await_bit() {
  set_deadline(current().start + duration_of(2 * state_.taken + 1, 2 * state_.frame.baud));
}

const BusKind& uart_bus() {
  static const BusKind kind{
      .name = "uart",
      .wires = {{"line"}},
      .options = {Option::number("baud", {}, 1, 100'000'000, "Bits a second"),
                  Option::number("bits", 8, 5, 9, "In a character"),
                  Option::choice("parity", {"none", "even", "odd"}, "Of the bit after it")},
      .make = [](const BusSetup& bus) -> std::unique_ptr<BusDecoder> {
        return std::make_unique<UartDecoder>(
            bus.identity,
            UartDecoder::Settings{bus["line"], bus.options["baud"],
                                  static_cast<unsigned>(bus.options["bits"]),
                                  static_cast<UartDecoder::Parity>(bus.options["parity"])},
            bus.protocol);
      }};
  return kind;
}

}  // namespace ledcade
