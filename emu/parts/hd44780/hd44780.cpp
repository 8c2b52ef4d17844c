#include "emu/parts/hd44780/hd44780.hpp"

#include <fmt/core.h>

#include <utility>

#include "emu/core/error.hpp"
#include "emu/parts/common/captured.hpp"
#include "emu/parts/common/dot_font.hpp"

namespace ledcade::hd44780 {
namespace {

constexpr Time kEnableCycle = 500 * kNanosecond;
constexpr Time kEnablePulse = 230 * kNanosecond;
constexpr Time kAddressSetup = 40 * kNanosecond;
constexpr Time kDataSetup = 80 * kNanosecond;
constexpr Time kHold = 10 * kNanosecond;
constexpr Time kReadDelay = 160 * kNanosecond;
constexpr Time kReadHold = 5 * kNanosecond;

constexpr Time kOwnReset = 10 * kMillisecond;
constexpr Time kShortWork = 37 * kMicrosecond;
constexpr Time kLongWork = 1520 * kMicrosecond;
constexpr Time kBlink = 379 * kMillisecond;

constexpr std::uint8_t kBusyFlag = 0x80;
constexpr std::uint8_t kAllDots = 0x1F;

}  // namespace

Port::Port(const Wiring& wiring)
    : select(wiring["RS"]),
      read(wiring["RW"]),
      enable(wiring["E"]),
      control_nets(select.mask | read.mask) {
  for (std::size_t n = 0; n < data.size(); ++n) {
    data[n] = wiring[fmt::format("D{}", n)];
    data_nets |= data[n].mask;
  }
}

std::uint8_t Port::byte_in(NetMask levels) const {
  std::uint8_t byte = 0;
  for (std::size_t n = 0; n < data.size(); ++n)
    if (!data[n].wired() || data[n].in(levels)) byte |= static_cast<std::uint8_t>(1 << n);
  return byte;
}

Hd44780::Hd44780(Circuit& circuit, const Wiring& wiring, const Options& options)
    : circuit_(circuit),
      name_(wiring.name),
      port_(wiring),
      columns_(options.count("columns")),
      rows_(std::stoi(options.choice("rows"))),
      output_delay_(circuit.scheduler, [this] { drive_data(); }) {
  if (columns_ * rows_ > Controller::kCharacters)
    throw InputError(
        fmt::format("an HD44780 holds 80 characters, so {} rows have {} columns at most", rows_,
                    Controller::kCharacters / rows_));
  circuit.nets.listen(*this, port_.all());
  if (is_captured(circuit)) return;
  keep_busy(circuit.now(), kOwnReset);
  for (int n = 0; n < 8; ++n) {
    if (port_.data[n].wired())
      drivers_.emplace_back(
          n, circuit.nets.add_driver(port_.data[n], fmt::format("{}.D{}", name_, n)));
  }
}

// The third and fourth rows are the rest of the first and second lines.
Picture Hd44780::picture() const {
  Picture picture(columns_ * kDotsAcross, rows_ * kDotsDown);
  if (!chip_.on) return picture;
  for (int y = 0; y < picture.height; ++y) {
    const int row = y / kDotsDown;
    for (int column = 0; column < columns_; ++column) {
      const std::optional<int> address = chip_.address_at(row % 2, row / 2 * columns_ + column);
      const int dots = address ? dots_of(*address, y % kDotsDown) : 0;
      for (int x = 0; x < kDotsAcross; ++x) {
        if ((dots << x & 0x10) != 0) picture.at(column * kDotsAcross + x, y) = {255, 255, 255};
      }
    }
  }
  return picture;
}

std::optional<PictureFlaw> Hd44780::flaw() const {
  if (state_.enable_rose == kLongAgo) return PictureFlaw{"the LCD is blank: E has never risen"};
  if (!chip_.on)
    return PictureFlaw{"the LCD is blank: it is off; instruction 0x0C turns it on", true};
  if (chip_.tall_font)
    return PictureFlaw{"the LCD is set to the 5x10 font, which is drawn as 5x8", true};
  if (rows_ > 1 && !chip_.two_lines)
    return PictureFlaw{"the LCD drives only its first line; function set 0x28 or 0x38 gives both",
                       true};
  return std::nullopt;
}

void Hd44780::copy_state(StateCopier& copier) {
  copier.copy(chip_);
  copier.copy(state_);
}

void Hd44780::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const auto& [time, levels] : samples) {
    // E may be high as the power comes on.
    const bool in_pulse = port_.enable.in(before) && state_.enable_rose != kLongAgo;
    if (in_pulse && !port_.enable.in(levels)) end_pulse(time, before);
    if (((before ^ levels) & port_.control_nets) != 0) {
      state_.control_changed = time;
      require(time, state_.enable_fell, kHold, "hold", "RS or RW changes {} after E falls");
    }
    if (((before ^ levels) & port_.data_nets) != 0 && !port_.read.in(levels)) {
      state_.data_changed = time;
      require(time, state_.enable_fell, kHold, "hold", "the data changes {} after E falls");
    }
    if (port_.enable.rose(before, levels)) begin_pulse(time, levels);
    before = levels;
  }
}

void Hd44780::begin_pulse(Time time, NetMask levels) {
  require(time, state_.enable_rose, kEnableCycle, "cycle", "E rises again after {}");
  require(time, state_.control_changed, kAddressSetup, "setup",
          "RS or RW changes {} before E rises");
  state_.enable_rose = time;
  if (!port_.read.in(levels)) return;
  const int status = (time < state_.busy_until ? kBusyFlag : 0) | chip_.address;
  const int byte = port_.select.in(levels) ? chip_.read() : status;
  state_.reply = static_cast<std::uint8_t>(chip_.has_half ? byte << 4 : byte);
  state_.driven = chip_.eight_bits ? 0xFF : 0xF0;
  output_delay_.set_at(time + kReadDelay);
}

void Hd44780::end_pulse(Time time, NetMask levels) {
  require(time, state_.enable_rose, kEnablePulse, "pulse", "E is high for {}");
  // The first pulse may be only that of pins which float while their chip starts.
  if (state_.control_changed > state_.enable_rose && !state_.starting)
    circuit_.warnings.raise(time, name_ + ".setup",
                            name_ + ": RS or RW changes while E is high; set them before E rises");
  state_.enable_fell = time;
  if (std::exchange(state_.driven, 0) != 0) output_delay_.set_at(time + kReadHold);
  const bool is_data = port_.select.in(levels);
  if (!port_.read.in(levels)) return take_write(time, is_data, port_.byte_in(levels));
  if (!chip_.gather(0)) return;
  state_.byte_lost = false;
  if (!is_data) return;
  chip_.step();
  keep_busy(time, kShortWork);
}

void Hd44780::take_write(Time time, bool is_data, std::uint8_t pins) {
  require(time, state_.data_changed, kDataSetup, "data", "the data changes {} before E falls");
  if (time < state_.busy_until) {
    state_.byte_lost = true;
    circuit_.warnings.raise(
        time, name_ + ".busy",
        fmt::format(
            "{}: a write comes {} after {}, while it is busy, and is lost; wait {}, or read the "
            "busy flag",
            name_, format_duration(time - state_.busy_since),
            state_.starting ? "power-on" : "the last",
            state_.starting ? "40 ms" : format_duration(state_.busy_until - state_.busy_since)));
  }
  const std::optional<std::uint8_t> byte = chip_.gather(pins);
  if (!byte || std::exchange(state_.byte_lost, false)) return;
  state_.starting = false;
  is_data ? chip_.write(*byte) : chip_.obey(*byte);
  const Instruction instruction = is_data ? Instruction::None : instruction_of(*byte);
  keep_busy(time, instruction == Instruction::Clear || instruction == Instruction::Home
                      ? kLongWork
                      : kShortWork);
}

void Hd44780::keep_busy(Time from, Time duration) {
  state_.busy_since = from;
  state_.busy_until = from + duration;
}

void Hd44780::drive_data() {
  if (drivers_.empty()) return;
  for (const auto& [bit, driver] : drivers_) {
    circuit_.nets.stage(driver, (state_.driven >> bit & 1) != 0
                                    ? push_pull((state_.reply >> bit & 1) != 0)
                                    : Drive::None);
  }
  circuit_.nets.settle();
}

// `what` has a place for the time that passed.
void Hd44780::require(Time time, Time since, Time least, const char* key, std::string_view what) {
  if (time - since >= least) return;
  circuit_.warnings.raise(
      time, fmt::format("{}.{}", name_, key),
      fmt::format("{}: {}; make that {} at least", name_,
                  fmt::format(fmt::runtime(what), format_duration(time - since)),
                  format_duration(least)));
}

std::uint8_t Hd44780::dots_of(int address, int row) const {
  if (address == chip_.address && !chip_.in_glyphs) {
    if (chip_.cursor && row == kDotsDown - 1) return kAllDots;
    if (chip_.blink && circuit_.now() / kBlink % 2 == 0) return kAllDots;
  }
  const std::uint8_t code = chip_.text[address];
  return code < 0x10 ? chip_.glyphs[code % 8 * kDotsDown + row] : font_row(code, row);
}

}  // namespace ledcade::hd44780
