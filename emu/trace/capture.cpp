#include "emu/trace/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/trace/vcd_reader.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kMostSignalsListed = 200;
constexpr std::size_t kBatchSize = 1024;
// Beside the pins' nets in what the reader gives, but on no wire.
constexpr Net kFifthAddress{NetMask{1} << 63};

struct Routing {
  std::vector<std::string_view> pins;  // those that have a signal; net n is the nth
  std::string fifth_address;           // the signal that looks like HUB75's E, if any
};

class CapturePlayer final : public Stimulus, LaggingDevice {
 public:
  CapturePlayer(Circuit& circuit, std::shared_ptr<VcdReader> reader, Routing routing)
      : circuit_(circuit),
        reader_(std::move(reader)),
        routing_(std::move(routing)),
        power_on_(circuit.now()) {
    reader_->rewind();
    circuit.nets.attach_lagging(*this, 0, kAllNets);
    // The file's first levels are where the pins rest, from the moment of power-on.
    read_ahead();
    Sample resting{power_on_, ahead_->levels};
    circuit.nets.publish({&resting, 1});
  }

  void run_until(Time time) override {
    while (ahead_ && ahead_->time <= time) {
      batch_.clear();
      for (; ahead_ && ahead_->time <= time && batch_.size() < kBatchSize; read_ahead()) {
        batch_.push_back(*ahead_);
      }
      circuit_.scheduler.run_until(batch_.back().time);
      circuit_.nets.publish(batch_);
      if (!ahead_) review_signals();
    }
    if (ahead_) circuit_.scheduler.run_until(time);
  }

  [[nodiscard]] bool ended() const override { return !ahead_; }

  void copy_state(StateCopier& copier) override {
    copier.copy(ahead_);
    copier.copy(fifth_address_);
    reader_->copy_state(copier);
  }

 private:
  void catch_up() override {}
  void inputs_changed() override {}

  void read_ahead() {
    ahead_ = reader_->next();
    if (!ahead_) return;
    ahead_->time += power_on_;
    (kFifthAddress.in(ahead_->levels) ? fifth_address_.was_high : fifth_address_.was_low) = true;
    ahead_->levels &= ~kFifthAddress.mask;
  }

  void review_signals() {
    std::vector<std::string_view> unknown;
    for (std::size_t n = 0; n < routing_.pins.size(); ++n) {
      if ((reader_->known() >> n & 1) == 0) unknown.push_back(routing_.pins[n]);
    }
    if (!unknown.empty()) {
      circuit_.warn(
          "capture.unknown",
          fmt::format(
              "the capture gives no 0 or 1 to {}, only x, z or nothing, which is taken as low",
              join(unknown)));
    }
    if (fifth_address_.was_low && fifth_address_.was_high) {
      circuit_.warn("capture.address",
                    fmt::format("the signal {} changes like the address line E of a panel with 64 "
                                "rows; this one has 32, so the others are drawn over them",
                                quote(routing_.fifth_address)));
    }
  }

  Circuit& circuit_;
  std::shared_ptr<VcdReader> reader_;
  Routing routing_;
  Time power_on_;
  struct {
    bool was_low = false;
    bool was_high = false;
  } fifth_address_;
  std::optional<Sample> ahead_;
  std::vector<Sample> batch_;
};

const PartKind& display_kind(std::string_view name) {
  std::vector<std::string_view> displays;
  for (const PartKind& kind : part_kinds()) {
    if (!kind.is_display) continue;
    if (equal_ignoring_case(kind.name, name)) return kind;
    displays.push_back(kind.name);
  }
  throw InputError(
      fmt::format("there is no display {}; the displays are {}", quote(name), join(displays)));
}

// The signal's name for each of the display's pins.
std::vector<std::string> signal_names(const PartKind& display,
                                      std::span<const std::string> mappings) {
  std::vector<std::string> names(display.pins.begin(), display.pins.end());
  for (const std::string_view mapping : mappings) {
    const std::size_t equals = mapping.find('=');
    const auto pin = std::ranges::find_if(display.pins, [&](std::string_view name) {
      return equal_ignoring_case(name, trim(mapping.substr(0, equals)));
    });
    if (equals == std::string_view::npos || pin == display.pins.end()) {
      throw InputError(fmt::format("--map takes PIN=SIGNAL, not {}; the pins of {} are {}",
                                   quote(mapping), display.name, join(display.pins)));
    }
    names[pin - display.pins.begin()] = trim(mapping.substr(equals + 1));
  }
  return names;
}

std::string explain_mapping(const VcdHeader& header, std::string_view pin) {
  std::string text = fmt::format(
      "Name a pin's signal with --map PIN=SIGNAL, such as --map {0}=D3 or --map "
      "{0}=top.bus[2].\n{1}",
      pin, header.variables.empty() ? "The file has no signals." : "The file's signals are:");
  const std::size_t listed = std::min(header.variables.size(), kMostSignalsListed);
  for (const VcdVariable& variable : std::span(header.variables).first(listed)) {
    text += "\n  " + header.label(variable);
  }
  if (listed < header.variables.size())
    text += fmt::format("\n  and {} more", header.variables.size() - listed);
  return text;
}

bool is_bit_of_colour(std::string_view pin, const PartKind& display) {
  return display.name == "vga" && pin.size() == 2;
}

// Of a colour with more bits than the monitor's 8, the highest count.
int bits_to_drop(const std::string& colour, const VcdHeader& header) {
  int surplus = 0;
  while (surplus < 8 && header.find(fmt::format("{}[{}]", colour, 8 + surplus))) ++surplus;
  return surplus;
}

// The monitor's pin R2 takes the signal R2, or else bit 2 of the one that pin R is given.
std::optional<VcdBit> find_signal_of(std::size_t pin, const PartKind& display,
                                     std::span<const std::string> names, const VcdHeader& header) {
  const std::string_view name = display.pins[pin];
  const auto whole = std::ranges::find(display.pins, name.substr(0, 1));
  if (!is_bit_of_colour(name, display) || names[pin] != name) return header.find(names[pin]);
  const std::string& colour = names[whole - display.pins.begin()];
  if (header.find(colour)) return std::nullopt;
  if (std::optional<VcdBit> own = header.find(name)) return own;
  return header.find(fmt::format("{}[{}]", colour, name[1] - '0' + bits_to_drop(colour, header)));
}

// Returns the pins that have a signal. Net n is the nth of those.
std::vector<std::string_view> route_pins(VcdReader& reader, const std::filesystem::path& file,
                                         const PartKind& display,
                                         std::span<const std::string> names) {
  const auto signal_of = [&](std::size_t pin) {
    return find_signal_of(pin, display, names, reader.header());
  };
  const auto needs_none = [&](std::size_t pin) {
    const std::string_view name = display.pins[pin];
    if (is_bit_of_colour(name, display)) return names[pin] == name;
    for (std::size_t other = 0; other < names.size(); ++other) {
      const std::string_view bit = display.pins[other];
      if (bit.starts_with(name) && is_bit_of_colour(bit, display) && signal_of(other)) return true;
    }
    return false;
  };

  std::vector<std::string_view> routed;
  std::vector<std::string> troubles;
  std::string_view first_pin;
  for (std::size_t n = 0; n < names.size(); ++n) {
    try {
      if (const std::optional<VcdBit> bit = signal_of(n)) {
        reader.route(*bit, {NetMask{1} << routed.size()});
        routed.push_back(display.pins[n]);
      } else if (!needs_none(n)) {
        throw InputError(fmt::format("there is no one-bit signal {}", quote(names[n])));
      }
    } catch (const InputError& trouble) {
      troubles.push_back(fmt::format("for pin {}, {}", display.pins[n], trouble.what()));
      if (first_pin.empty()) first_pin = display.pins[n];
    }
  }
  if (troubles.empty()) return routed;
  throw InputError(file,
                   join(troubles, "; ") + ".\n" + explain_mapping(reader.header(), first_pin));
}

// What follows the signal of pin D: "E" after "D", "row_e" after "row_d", or the last bit of a bus
// after its bit 3. Empty if there is no such signal, or if a pin has it.
std::string route_fifth_address(VcdReader& reader, const PartKind& display,
                                std::span<const std::string> names) {
  if (display.name != "hub75") return {};
  const VcdHeader& header = reader.header();
  const std::string& fourth = names[std::ranges::find(display.pins, "D") - display.pins.begin()];
  try {
    std::string fifth;
    if (fourth.ends_with("[3]")) {
      const std::string bus = fourth.substr(0, fourth.size() - 3);
      if (!header.find(bus + "[5]")) fifth = bus + "[4]";
    } else if (fourth.ends_with('D') || fourth.ends_with('d')) {
      fifth = fourth;
      ++fifth.back();
    }
    const std::optional<VcdBit> bit = fifth.empty() ? std::nullopt : header.find(fifth);
    const std::optional<VcdBit> neighbour = header.find(fourth);
    if (!bit || !neighbour || !header.share_scope(*bit, *neighbour) ||
        std::ranges::any_of(names,
                            [&](const std::string& name) { return header.find(name) == bit; }))
      return {};
    reader.route(*bit, kFifthAddress);
    return fifth;
  } catch (const InputError&) {
    return {};  // several have that name, so it is not the panel's
  }
}

}  // namespace

Capture open_capture(std::string_view display, const std::filesystem::path& file,
                     std::span<const std::string> mappings, const Notify& notify) {
  const PartKind& kind = display_kind(display);
  const std::vector<std::string> names = signal_names(kind, mappings);
  const auto reader = std::make_shared<VcdReader>(file);
  const Routing routing{route_pins(*reader, file, kind, names),
                        route_fifth_address(*reader, kind, names)};
  if (!reader->header().femtoseconds_per_tick) {
    notify(fmt::format("{}: there is no $timescale, so its times are taken as nanoseconds",
                       file.string()));
  }

  Description description{
      .file = file, .name = file.filename(), .summary = "A capture", .parts = {{"display", &kind}}};
  for (const std::string_view pin : routing.pins) {
    description.wires.push_back({fmt::format("{0} display.{0}", pin)});
  }
  return {description, [reader, routing](Circuit& circuit) {
            return std::make_unique<CapturePlayer>(circuit, reader, routing);
          }};
}

}  // namespace ledcade
