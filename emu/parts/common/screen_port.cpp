#include "emu/parts/common/screen_port.hpp"

#include <fmt/core.h>

#include <utility>

namespace ledcade {
namespace {

constexpr Time kPause = kMillisecond;

class Decoder final : public BusDecoder {
 public:
  Decoder(const Wiring& wiring, const ScreenProtocol& protocol)
      : BusDecoder({protocol.chip, Role::Display, wiring["SCK"],
                    wiring["SCK"].mask | wiring["MOSI"].mask | wiring["CS"].mask |
                        wiring["DC"].mask | wiring["RST"].mask}),
        data_(wiring["MOSI"]),
        select_(wiring["CS"]),
        is_data_(wiring["DC"]),
        reset_(wiring["RST"]),
        protocol_(protocol) {}

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override {
    if (transaction.bits < 8)
      return Meaning::ignored(fmt::format("{} of a byte's 8 bits", transaction.bits));
    const bool is_data = (transaction.context & kIsData) != 0;
    Transaction whole = transaction;
    whole.bits -= whole.bits % 8;
    whole.data.resize(std::min<std::size_t>(whole.data.size(), whole.bits / 8));
    Meaning meaning{.command = !is_data};
    protocol_.explain(whole, is_data, static_cast<std::uint16_t>(transaction.context), meaning);
    return meaning;
  }

 private:
  static constexpr std::uint32_t kIsData = 1 << 16;

  struct State {
    std::uint16_t context = 0;
    std::uint8_t shifter = 0;
  };

  void follow(Time time, NetMask before, NetMask after) override {
    const bool in_reset = reset_.wired() && !reset_.in(after);
    if (in_reset) state_ = {};
    const bool listening = !in_reset && !select_.in(after);
    if (open() && (!listening || (is_data_.in(before ^ after) && between_bytes()))) finish(time);
    if (!listening || !takes_bit(before, after)) return;
    if (!open()) {
      begin(time);
      current().context = state_.context;
    }
    current().add_bit(data_.in(after));
    state_.shifter = static_cast<std::uint8_t>(state_.shifter << 1 | (data_.in(after) ? 1 : 0));
    if (!between_bytes()) return;
    if (current().bits == 8 && is_data_.in(after)) current().context |= kIsData;
    state_.context = protocol_.context_after(state_.context, is_data_.in(after), state_.shifter);
    set_deadline(time + kPause);
  }
  void expire(Time time) override {
    if (open() && between_bytes()) finish(time);
  }
  // The edges of CS and DC tell which line of the firmware began a transaction.
  [[nodiscard]] bool may_lag(NetMask nets) const override {
    return !select_.in(nets) && !is_data_.in(nets);
  }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }
  [[nodiscard]] bool between_bytes() { return current().bits % 8 == 0; }

  Net data_, select_, is_data_, reset_;
  ScreenProtocol protocol_;
  State state_;
};

}  // namespace

std::vector<Pins> ScreenPort::pins() {
  return {{"SCK MOSI", "SPI in mode 0 or 3, the highest bit first"},
          {"CS", "Low selects it, as does no wire", Pins::Role::In, true},
          {"DC", "Low for a command, high for data"},
          {"RST", "Low resets it; with no wire it is high", Pins::Role::In, true}};
}

ScreenPort::ScreenPort(Circuit& circuit, const Wiring& wiring, Limits limits,
                       ScreenController& controller)
    : circuit_(circuit),
      name_(wiring.name),
      clock_(wiring["SCK"]),
      data_(wiring["MOSI"]),
      select_(wiring["CS"]),
      is_data_(wiring["DC"]),
      reset_(wiring["RST"]),
      limits_(limits),
      controller_(controller) {
  circuit.nets.listen(*this, clock_.mask | select_.mask | reset_.mask);
}

std::string ScreenPort::silence() const {
  if (in_reset(circuit_.nets.last_levels())) return "RST is low, which holds it in reset";
  if (state_.clock_rose == kLongAgo) return "SCK has never risen with CS low";
  return state_.had_command ? "" : "it has had no command: DC must be low for one";
}

void ScreenPort::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    if (reset_.in(before ^ sample.levels)) follow_reset(sample);
    if (select_.in(sample.levels)) {
      // One stray edge is only SCK coming to rest.
      if (const int bits = std::exchange(state_.bits, 0); bits > 1)
        warn(sample.time, "byte",
             fmt::format("CS rises after {} of a byte's 8 bits, so that byte is lost; wait until "
                         "it has gone out",
                         bits));
    } else if (clock_.rose(before, sample.levels) && !in_reset(sample.levels)) {
      take_bit(before, sample);
    }
    before = sample.levels;
  }
}

void ScreenPort::follow_reset(const Sample& sample) {
  if (in_reset(sample.levels)) state_.reset_fell = sample.time;
  state_.reset_lasted = sample.time - state_.reset_fell;
  state_.bits = 0;
  controller_.reset(sample.time);
}

void ScreenPort::take_bit(NetMask before, const Sample& sample) {
  const Time period = sample.time - std::exchange(state_.clock_rose, sample.time);
  if (state_.bits > 0 && period < limits_.clock_period &&
      !circuit_.warnings.has(name_ + ".clock")) {
    warn(sample.time, "clock",
         fmt::format("SCK's period is {}; slow it to {} at least", format_duration(period),
                     format_duration(limits_.clock_period)));
  }
  if (state_.bits > 0 && data_.in(before ^ sample.levels))
    warn(sample.time, "setup",
         "MOSI changes just as SCK rises; change it as SCK falls, which is SPI mode 0 or 3");
  state_.shifter =
      static_cast<std::uint8_t>(state_.shifter << 1 | (data_.in(sample.levels) ? 1 : 0));
  if (++state_.bits < 8) return;
  state_.bits = 0;
  if (is_data_.in(sample.levels)) return controller_.take_data(sample.time, state_.shifter);
  state_.had_command = true;
  // Not sooner, as pins that are being set up often give a short pulse before the real one.
  if (const Time width = std::exchange(state_.reset_lasted, kNever); width < limits_.reset_pulse) {
    warn(sample.time, "reset",
         fmt::format("RST was low for {}; hold it low for {} at least", format_duration(width),
                     format_duration(limits_.reset_pulse)));
  }
  controller_.take_command(sample.time, state_.shifter);
}

void ScreenPort::warn(Time time, std::string_view key, std::string_view text) {
  circuit_.warnings.raise(time, fmt::format("{}.{}", name_, key),
                          fmt::format("{}: {}", name_, text));
}

void decode_screen_port(Buses& buses, const Wiring& wiring, const ScreenProtocol& protocol) {
  buses.add(std::make_unique<Decoder>(wiring, protocol), wiring.name);
}

}  // namespace ledcade
