#include "emu/vcd/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/vcd/vcd_reader.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kMostSignalsListed = 200;
constexpr std::size_t kBatchSize = 1024;
// Beside the pins' nets in what the reader gives, but on no wire.
constexpr Net kLackedPin{NetMask{1} << 63};

struct Routing {
  std::vector<std::string> pins;  // those that have a signal; net n is the nth
  std::string lacked_signal;      // that looks like a pin which the display lacks, if any
  std::string consequence;
};

// The display that the file drives.
struct Viewed {
  std::string name;
  std::vector<std::string> pins;
  std::vector<std::string> bits;  // those that may stand in for another
  std::vector<std::string> optional;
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
      // An alarm must find the nets as they were at its time.
      circuit_.scheduler.run_until(ahead_->time);
      const Time until = std::min(time, circuit_.scheduler.next_due() - 1);
      batch_.clear();
      for (; ahead_ && ahead_->time <= until && batch_.size() < kBatchSize; read_ahead()) {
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
    copier.copy(lacked_pin_);
    reader_->copy_state(copier);
  }

 private:
  void catch_up() override {}
  void inputs_changed() override {}

  void read_ahead() {
    ahead_ = reader_->next();
    if (!ahead_) return;
    ahead_->time += power_on_;
    (kLackedPin.in(ahead_->levels) ? lacked_pin_.was_high : lacked_pin_.was_low) = true;
    ahead_->levels &= ~kLackedPin.mask;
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
    if (lacked_pin_.was_low && lacked_pin_.was_high) {
      circuit_.warn("capture.address",
                    fmt::format("the signal {} changes like {}", quote(routing_.lacked_signal),
                                routing_.consequence));
    }
  }

  Circuit& circuit_;
  std::shared_ptr<VcdReader> reader_;
  Routing routing_;
  Time power_on_;
  struct {
    bool was_low = false;
    bool was_high = false;
  } lacked_pin_;
  std::optional<Sample> ahead_;
  std::vector<Sample> batch_;
};

KindPointer display_kind(std::string_view name) {
  std::vector<std::string_view> displays;
  for (const KindPointer& kind : part_kinds()) {
    if (!kind->can_be_viewed()) continue;
    if (equal_ignoring_case(kind->name, name)) return kind;
    displays.emplace_back(kind->name);
  }
  throw InputError(
      fmt::format("there is no display {}; the displays are {}", quote(name), join(displays)));
}

Options read_settings(const PartKind& kind, std::span<const std::string> settings) {
  Options options(kind.options);
  try {
    for (const std::string_view setting : settings) {
      const std::size_t equals = setting.find('=');
      if (equals == std::string_view::npos)
        throw InputError(fmt::format("write OPTION=VALUE, not {}", quote(setting)));
      options.set(setting.substr(0, equals), setting.substr(equals + 1));
    }
    options.require_complete();
  } catch (const InputError& error) {
    throw InputError(fmt::format("--set, for {}: {}", kind.name, error.what()));
  }
  return options;
}

// The signal's name for each of the display's pins.
std::vector<std::string> signal_names(const Viewed& display,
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

bool is_bit_of_colour(std::string_view pin, const Viewed& display) {
  return std::ranges::count(display.bits, pin) > 0;
}

// Of a colour with more bits than the display's 8, the highest count.
int bits_to_drop(const std::string& colour, const VcdHeader& header) {
  int surplus = 0;
  while (surplus < 8 && header.find(fmt::format("{}[{}]", colour, 8 + surplus))) ++surplus;
  return surplus;
}

// A pin such as R2 takes the signal R2, or else bit 2 of the one that pin R is given.
std::optional<VcdBit> find_signal_of(std::size_t pin, const Viewed& display,
                                     std::span<const std::string> names, const VcdHeader& header) {
  const std::string_view name = display.pins[pin];
  const auto whole = std::ranges::find(display.pins, name.substr(0, name.size() - 1));
  if (!is_bit_of_colour(name, display) || names[pin] != name) return header.find(names[pin]);
  const std::string& colour = names[whole - display.pins.begin()];
  if (header.find(colour)) return std::nullopt;
  if (std::optional<VcdBit> own = header.find(name)) return own;
  return header.find(
      fmt::format("{}[{}]", colour, name.back() - '0' + bits_to_drop(colour, header)));
}

// Returns the pins that have a signal. Net n is the nth of those.
std::vector<std::string> route_pins(VcdReader& reader, const std::filesystem::path& file,
                                    const Viewed& display, std::span<const std::string> names) {
  const auto signal_of = [&](std::size_t pin) {
    return find_signal_of(pin, display, names, reader.header());
  };
  const auto needs_none = [&](std::size_t pin) {
    const std::string_view name = display.pins[pin];
    if (is_bit_of_colour(name, display) || std::ranges::count(display.optional, name) > 0)
      return names[pin] == name;
    for (std::size_t other = 0; other < names.size(); ++other) {
      const std::string_view bit = display.pins[other];
      if (bit.starts_with(name) && is_bit_of_colour(bit, display) && signal_of(other)) return true;
    }
    return false;
  };

  std::vector<std::string> routed;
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

// What follows the signal of a pin: "E" after "D", "row_e" after "row_d", or the last bit of a bus
// after its bit 3. Empty if there is no such signal, or if a pin has it.
std::string route_lacked_pin(VcdReader& reader, const std::string& pin, const Viewed& display,
                             std::span<const std::string> names) {
  const VcdHeader& header = reader.header();
  const std::string& last = names[std::ranges::find(display.pins, pin) - display.pins.begin()];
  try {
    std::string next;
    if (last.ends_with(']') && last.size() > 3) {
      const int index = last[last.size() - 2] - '0';
      const std::string bus = last.substr(0, last.size() - 3);
      if (!header.find(fmt::format("{}[{}]", bus, index + 2)))
        next = fmt::format("{}[{}]", bus, index + 1);
    } else if (to_lower(last).ends_with(to_lower(pin))) {
      next = last;
      ++next.back();
    }
    const std::optional<VcdBit> bit = next.empty() ? std::nullopt : header.find(next);
    const std::optional<VcdBit> neighbour = header.find(last);
    if (!bit || !neighbour || !header.share_scope(*bit, *neighbour) ||
        std::ranges::any_of(names,
                            [&](const std::string& name) { return header.find(name) == bit; }))
      return {};
    reader.route(*bit, kLackedPin);
    return next;
  } catch (const InputError&) {
    return {};  // several have that name, so it is not the display's
  }
}

}  // namespace

Capture open_capture(std::string_view display, const std::filesystem::path& file,
                     std::span<const std::string> mappings, const Notify& notify,
                     std::span<const std::string> settings) {
  const KindPointer kind = display_kind(display);
  const Options options = read_settings(*kind, settings);
  Viewed viewed{kind->name};
  for (const Pin& pin : kind->pin_list(options)) {
    if (pin.role == Pins::Role::Unused) continue;
    viewed.pins.push_back(pin.name);
    if (pin.role == Pins::Role::Bits) viewed.bits.push_back(pin.name);
  }
  for (const Pins& group : kind->pins(options)) {
    for (const std::string_view pin :
         split_words(group.optional ? std::string_view(group.names) : ""))
      viewed.optional.emplace_back(pin);
  }
  const std::vector<std::string> names = signal_names(viewed, mappings);
  const auto reader = std::make_shared<VcdReader>(file);
  Routing routing{route_pins(*reader, file, viewed, names)};
  if (const auto lacked = kind->lacks ? kind->lacks(options) : std::nullopt) {
    routing.lacked_signal = route_lacked_pin(*reader, lacked->follows, viewed, names);
    routing.consequence = lacked->consequence;
  }
  if (!reader->header().femtoseconds_per_tick) {
    notify(fmt::format("{}: there is no $timescale, so its times are taken as nanoseconds",
                       file.string()));
  }

  Description description{.file = file,
                          .name = file.filename(),
                          .summary = "A capture",
                          .parts = {{"display", kind, options}}};
  for (const std::string_view pin : routing.pins) {
    description.wires.push_back({fmt::format("{0} display.{0}", pin)});
  }
  return {description, [reader, routing](Circuit& circuit) {
            return std::make_unique<CapturePlayer>(circuit, reader, routing);
          }};
}

}  // namespace ledcade
