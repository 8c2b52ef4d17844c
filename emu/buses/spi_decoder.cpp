#include "emu/buses/spi_decoder.hpp"

#include <fmt/core.h>

#include "emu/buses/bus_kind.hpp"

namespace ledcade {
namespace {

// A pause is this long at least, and longer on a slow clock. Firmware takes less between two words.
constexpr Time kShortestPause = 100 * kMicrosecond;
constexpr Time kLongestHalfBit = 10 * kMillisecond;
constexpr int kHalfBitsOfPause = 32;

}  // namespace

SpiDecoder::SpiDecoder(Identity identity, const Settings& settings, Protocol protocol)
    : BusDecoder(std::move(identity)), protocol_(std::move(protocol)) {
  own_identity().kind = "spi";
  own_identity().fields = protocol_.fields;
  configure(settings);
}

void SpiDecoder::configure(const Settings& settings) {
  state_.settings = settings;
  Identity& own = own_identity();
  own.clock = settings.sck;
  own.done = settings.done;
  own.takes_bit_on_fall = settings.mode == 1 || settings.mode == 2;
  own.nets = settings.sck.mask | settings.mosi.mask | settings.miso.mask | settings.select.mask |
             settings.done.mask | settings.separators;
}

Meaning SpiDecoder::explain(const Transaction& transaction) const {
  Meaning meaning;
  protocol_.explain(transaction, meaning);
  if (meaning.text.empty()) meaning.text = fmt::format("{} bits", transaction.bits);
  return meaning;
}

std::uint32_t SpiDecoder::pulse_of(std::uint32_t bit) const {
  const unsigned size = state_.settings.word_bits;
  return state_.settings.lsb_first ? bit / size * size + size - 1 - bit % size : bit;
}

void SpiDecoder::follow(Time time, NetMask before, NetMask after) {
  const Settings& bus = state_.settings;
  if (state_.waiting_for_done && bus.done.rose(before, after)) stop_waiting(time, false);
  const bool selected = !bus.select.wired() || bus.select.in(after) == bus.select_high;
  const bool done = !bus.done.wired() || bus.done.in(after);
  if (bus.select.in(before ^ after)) {
    if (open()) close(time, done);
    if (selected) start(time, true);
  } else if (open() && ((before ^ after) & bus.separators) != 0 && current().bits > 0 &&
             (current().bits + state_.held) % bus.word_bits == 0) {
    close(time, done);
  }
  if (selected && bus.sck.in(before ^ after)) follow_clock(time, before, after);
}

void SpiDecoder::follow_clock(Time time, NetMask before, NetMask after) {
  const Settings& bus = state_.settings;
  if (!open() || !state_.framed) {
    // With no select to go by, a clock that only comes to its idle level begins nothing.
    const bool leaves_idle = bus.sck.in(after) != (bus.mode >= 2);
    if (!open() && !leaves_idle && (!bus.select.wired() || !takes_bit(before, after))) return;
    if (!open()) start(time, false);
    const Time half_bit = leaves_idle ? kLongestHalfBit : time - state_.clock_left_idle;
    if (leaves_idle) state_.clock_left_idle = time;
    set_deadline(time +
                 std::max(kShortestPause, kHalfBitsOfPause * std::min(half_bit, kLongestHalfBit)));
  }
  if (!takes_bit(before, after)) return;
  state_.held_mosi |= (bus.mosi.in(after) ? 1U : 0U) << state_.held;
  state_.held_miso |= (bus.miso.in(after) ? 1U : 0U) << state_.held;
  if (++state_.held >= bus.word_bits || !bus.lsb_first) add_held_bits();
}

void SpiDecoder::expire(Time time) {
  if (open()) {
    close(time, true);
  } else {
    stop_waiting(time, true);
  }
}

void SpiDecoder::copy_state(StateCopier& copier) {
  copier.copy(state_);
  configure(state_.settings);
}

void SpiDecoder::start(Time time, bool framed) {
  if (state_.waiting_for_done) stop_waiting(time, true);
  state_.framed = framed;
  begin(time);
}

void SpiDecoder::add_held_bits() {
  for (; state_.held > 0; --state_.held) {
    const auto top = [&](std::uint32_t bits) { return (bits >> (state_.held - 1) & 1) != 0; };
    if (state_.settings.miso.wired()) {
      current().add_bits(top(state_.held_mosi), top(state_.held_miso));
    } else {
      current().add_bit(top(state_.held_mosi));
    }
  }
  state_.held_mosi = state_.held_miso = 0;
}

void SpiDecoder::close(Time time, bool done) {
  add_held_bits();
  end(time);
  state_.waiting_for_done = !done;
  set_deadline(done ? kNever : time + kLongestWait);
  if (done) settle(time);
}

void SpiDecoder::stop_waiting(Time time, bool done_missed) {
  state_.waiting_for_done = false;
  set_deadline(kNever);
  current().done_missed = done_missed;
  settle(time);
}

const BusKind& spi_bus() {
  using Need = BusKind::Wire::Need;
  static const BusKind kind{
      .name = "spi",
      .wires = {{"sck"},
                {"mosi", Need::Optional},
                {"miso", Need::Optional},
                {"cs", Need::Optional},
                {"done", Need::Optional}},
      .options = {Option::choice("cs_active", {"low", "high"}, "The level that selects"),
                  Option::number("mode", 0, 0, 3, "Twice CPOL, plus CPHA"),
                  Option::flag("lsb_first", false, "The order of a word's bits"),
                  Option::number("bits", 8, 1, 32, "In a word, for lsb_first")},
      .make = [](const BusSetup& bus) -> std::unique_ptr<BusDecoder> {
        // With only one data wire, that is the data.
        const bool has_mosi = bus["mosi"].wired();
        return std::make_unique<SpiDecoder>(
            bus.identity,
            SpiDecoder::Settings{bus["sck"], bus[has_mosi ? "mosi" : "miso"], bus["miso"],
                                 bus["cs"], bus["done"], bus.options.choice("cs_active") == "high",
                                 static_cast<unsigned>(bus.options["mode"]),
                                 bus.options.flag("lsb_first"),
                                 static_cast<unsigned>(bus.options["bits"])},
            bus.protocol);
      }};
  return kind;
}

}  // namespace ledcade
