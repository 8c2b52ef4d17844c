// Single LEDs, each between its pin and a supply rail, with its resistor.
//
// Not modelled: the current, so a pull resistor lights one as fully as an output does.

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/parts/common/glow.hpp"
#include "emu/parts/common/led_colour.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::led {
namespace {

std::vector<std::string> pin_names(const Options& options) {
  const int count = options.count("count");
  std::vector<std::string> names(count, "IN");
  for (int n = 0; n < count && count > 1; ++n) names[n] += std::to_string(n);
  return names;
}

class Lamps final : public Display, NetListener {
 public:
  Lamps(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit), colour_(colour_of(options)), power_on_(circuit.now()) {
    for (const std::string& pin : pin_names(options))
      watched_ |=
          pins_.emplace_back(circuit, wiring, pin, options.choice("active") == "high").net().mask;
    glows_.resize(pins_.size());
    follow({power_on_, circuit.nets.last_levels()});
    circuit.nets.listen(*this, watched_);
  }

  [[nodiscard]] Picture picture() const override {
    Picture row(count(), 1);
    for (int x = 0; x < count(); ++x) {
      const auto dim = [share = share(x)](std::uint8_t full) {
        return static_cast<std::uint8_t>(std::lround(full * share));
      };
      row.at(x, 0) = {dim(colour_.pixel.red), dim(colour_.pixel.green), dim(colour_.pixel.blue)};
    }
    return row;
  }
  // One of the channels that it fills stands for all of its light.
  [[nodiscard]] Look look() const override {
    Look look{.form = Look::Form::Lamps};
    const std::array channels{colour_.pixel.red, colour_.pixel.green, colour_.pixel.blue};
    look.emitters[std::ranges::max_element(channels) - channels.begin()] = colour_.light;
    return look;
  }
  [[nodiscard]] Time lag() const override { return Glow::kPersistence; }
  void copy_state(StateCopier& copier) override { copier.copy(glows_); }

  [[nodiscard]] int count() const { return static_cast<int>(pins_.size()); }
  [[nodiscard]] bool lit(int n) const { return glows_[n].lit(); }
  [[nodiscard]] double share(int n) const {
    const Net net = pins_[n].net();
    if (!net.in(circuit_.nets.clocked())) return glows_[n].share(circuit_.now());
    // A clock's net has no edges to hear.
    const Clock& edges = circuit_.nets.clock_on(net);
    if (edges.hz() > kSecond / Glow::kPersistence) return 0.5;
    return pins_[n].active_in(edges.ticks_by(circuit_.now()) % 2 == 1 ? net.mask : NetMask{}) ? 1
                                                                                              : 0;
  }

 private:
  void on_samples(NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      if (((std::exchange(before, sample.levels) ^ sample.levels) & watched_) != 0) follow(sample);
    }
  }
  void follow(const Sample& sample) {
    const Time time = sample.time == power_on_ ? kLongAgo : sample.time;
    for (std::size_t n = 0; n < pins_.size(); ++n)
      glows_[n].set(time, pins_[n].active_in(sample.levels));
  }

  Circuit& circuit_;
  LedColour colour_;
  Time power_on_;
  NetMask watched_ = 0;
  std::vector<LedPin> pins_;
  std::vector<Glow> glows_;
};

void inspect(const Lamps& lamps, Inspection& view) {
  view.line("Each LED now, and its share of on-time", Inspection::Tone::Quiet);
  for (int n = 0; n < lamps.count(); ++n) {
    view.add(Inspection::Cell{2});
    view.line(fmt::format("{:>2}: {:<4} {:5.1f}%", n, lamps.lit(n) ? "lit" : "dark",
                          100 * lamps.share(n)),
              lamps.lit(n) ? Inspection::Tone::Active : Inspection::Tone::Plain);
  }
}

}  // namespace

PartKind kind() {
  return {
      .name = "led",
      .help = "An LED or a row of them, which PWM dims",
      .pins =
          [](const Options& options) {
            return std::vector<Pins>{{join(pin_names(options), " "),
                                      "With several, they are IN0, IN1 and so on, from the left"}};
          },
      .options = {colour_option(), Option::number("count", 1, 1, 32, "LEDs"),
                  Option::choice("active", {"high", "low"}, "The level that lights one")},
      .make = make_part<Lamps>,
      .picture = "count x 1, in its colour; 255 is always lit",
      .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::led
