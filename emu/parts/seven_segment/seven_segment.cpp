// Seven-segment digits that share their segment pins.
//
//   A ... G, DP --+---------+--- ...     A segment is lit while its own pin and its digit's are
//              |digit 0| |digit 1|       both active. Its light is its on-time, so shades and
//                 DIG0      DIG1         ghosts both come from the pins.
//
// Not modelled: the current, so digits that are on together are no dimmer, and the time that a
// digit's transistor takes to turn off.

#include <fmt/core.h>

#include <bit>
#include <cmath>

#include "emu/core/text.hpp"
#include "emu/parts/common/exposure.hpp"
#include "emu/parts/common/glow.hpp"
#include "emu/parts/common/led_colour.hpp"
#include "emu/parts/common/segments.hpp"
#include "emu/parts/part_kind.hpp"
#include "emu/parts/seven_segment/scan_check.hpp"

namespace ledcade::seven_segment {
namespace {

using Tone = Inspection::Tone;

std::vector<std::string> digit_pins(const Options& options) {
  std::vector<std::string> names(options.count("digits"));
  for (std::size_t n = 0; n < names.size(); ++n) names[n] = fmt::format("DIG{}", n);
  return names;
}

struct Connector {
  // `make` takes a pin's name, and whether it is active high.
  template <typename Make>
  Connector(const Options& options, Make make) {
    for (const std::string_view name : segments::kNames)
      all |= segment_pins
                 .emplace_back(make(std::string(name), options.choice("segments_active") == "high"))
                 .net()
                 .mask;
    for (const std::string& name : digit_pins(options))
      all |= commons.emplace_back(make(name, options.choice("digits_active") == "high")).net().mask;
  }

  [[nodiscard]] int digits() const { return static_cast<int>(commons.size()); }
  [[nodiscard]] Shown shown_in(NetMask levels) const {
    Shown shown;
    for (int n = 0; n < segments::kCount; ++n) {
      if (segment_pins[n].active_in(levels)) shown.pattern |= static_cast<std::uint8_t>(0x80 >> n);
    }
    for (int n = 0; n < digits(); ++n) {
      if (commons[n].active_in(levels)) shown.digits |= static_cast<std::uint16_t>(1 << n);
    }
    // A lone digit's common is as a rule tied to its rail.
    if (digits() == 1 && !commons[0].net().wired()) shown.digits = 1;
    return shown;
  }

  std::vector<LedPin> segment_pins, commons;
  NetMask all = 0;
};

class Digits final : public Display, NetListener {
 public:
  Digits(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        name_(wiring.name),
        pins_(options, [&](const std::string& pin,
                           bool high) { return LedPin(circuit, wiring, pin, high); }),
        light_(colour_of(options).light),
        power_on_(circuit.now()),
        glows_(pins_.commons.size() * segments::kCount) {
    follow({power_on_, circuit.nets.last_levels()});
    circuit.nets.listen(*this, pins_.all);
  }

  [[nodiscard]] Picture picture() const override {
    Picture picture(segments::kCount, pins_.digits());
    for (std::size_t n = 0; n < glows_.size(); ++n) {
      const double share = std::min(glows_[n].share(circuit_.now()) * pins_.digits(), 1.0);
      picture.pixels[n].red = static_cast<std::uint8_t>(std::lround(255 * share));
    }
    return picture;
  }
  [[nodiscard]] Look look() const override {
    return {.emitters = {light_}, .form = Look::Form::Digits};
  }
  [[nodiscard]] Time lag() const override { return Glow::kPersistence; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override {
    const Shown& seen = state_.seen;
    if (seen.digits == 0 && state_.shown.digits == 0)
      return PictureFlaw{
          "the digits are dark: no DIG pin has been active; see the option digits_active"};
    if (seen.pattern == 0 && (state_.shown.digits == 0 || state_.shown.pattern == 0)) {
      return PictureFlaw{
          "the digits are dark: no segment has been active while a digit was; see the "
          "option segments_active",
          true};
    }
    return std::nullopt;
  }
  void copy_state(StateCopier& copier) override {
    copier.copy(state_);
    copier.copy(glows_);
  }

  [[nodiscard]] Shown shown() const { return state_.shown; }
  [[nodiscard]] Time scan_period() const { return state_.check.period(); }

 private:
  struct State {
    Shown shown;
    Shown seen;  // all that has been on since the power came
    ScanCheck check;
  };

  void on_samples(NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      if (((std::exchange(before, sample.levels) ^ sample.levels) & pins_.all) != 0) follow(sample);
    }
  }

  void follow(const Sample& sample) {
    const Shown shown = pins_.shown_in(sample.levels);
    const Shown old = std::exchange(state_.shown, shown);
    const bool resting = sample.time == power_on_;
    if (!resting && old.digits != 0) {
      state_.seen.digits |= old.digits;
      state_.seen.pattern |= old.pattern;
    }
    state_.check.follow(sample.time, shown, circuit_.warnings, name_);
    for (unsigned touched = old.digits | shown.digits; touched != 0; touched &= touched - 1) {
      const int digit = std::countr_zero(touched);
      const std::uint8_t lit = (shown.digits >> digit & 1) != 0 ? shown.pattern : 0;
      for (int n = 0; n < segments::kCount; ++n)
        glows_[digit * segments::kCount + n].set(resting ? kLongAgo : sample.time,
                                                 segments::has(lit, n));
    }
  }

  Circuit& circuit_;
  std::string name_;
  Connector pins_;
  Light light_;
  Time power_on_;
  State state_;
  std::vector<Glow> glows_;  // as in the picture
};

// A transaction is a stay on one pattern while a digit is on, up to when the eye has taken it in.
// Its data is the first such digit's number and the pattern, and its context all the digits.
class Decoder final : public BusDecoder {
 public:
  explicit Decoder(const Connector& pins)
      : BusDecoder({"seven_segment",
                    Role::Scan,
                    {},
                    pins.all,
                    {{"digit", pins.digits() - 1}, {"segments", 255, true}}}),
        pins_(pins) {}

  [[nodiscard]] Meaning explain(const Transaction& transaction) const override {
    Meaning meaning;
    meaning.take(transaction, "digit", 0, 8);
    const auto pattern = static_cast<std::uint8_t>(
        meaning.take(transaction, "segments", 8, 8, BitField::Base::Binary));
    std::vector<std::string> digits;
    for (int y = 0; y < pins_.digits(); ++y) {
      if ((transaction.context >> y & 1) == 0) continue;
      digits.push_back(std::to_string(y));
      for (int x = 0; x < segments::kCount; ++x) meaning.leds.push_back({x, y});
    }
    meaning.text = fmt::format("digit {}: {}", join(digits, ","), segments::read(pattern));
    return meaning;
  }

 private:
  void follow(Time time, NetMask before, NetMask after) override {
    // What the pins rested at is only heard of as it ends.
    if (!std::exchange(heard_, true) && time > 0 && pins_.shown_in(before).pattern != 0) {
      begin_stay(time, before);
    } else if (open() && time == current().start) {
      abandon();
    }
    expire(time);
    begin_stay(time, after);
    set_deadline(time + Glow::kPersistence);
  }
  void expire(Time time) override {
    if (open()) finish(time);
  }
  void copy_state(StateCopier& copier) override { copier.copy(heard_); }

  void begin_stay(Time time, NetMask levels) {
    const Shown shown = pins_.shown_in(levels);
    if (shown.digits == 0) return;
    begin(time);
    current().context = shown.digits;
    current().add_number(std::countr_zero(shown.digits) << 8 | shown.pattern, 16);
  }

  Connector pins_;
  bool heard_ = false;
};

void listen(Buses& buses, const Wiring& wiring, const Options& options) {
  const Connector pins(
      options, [&](const std::string& pin, bool high) { return LedPin(wiring[pin], high); });
  buses.add(std::make_unique<Decoder>(pins), wiring.name);
}

void inspect(const Digits& digits, Inspection& view) {
  const Shown shown = digits.shown();
  const Picture light = digits.picture();
  view.line("The segment pins ask for " + segments::read(shown.pattern));
  if (light.height > 1)
    view.line(describe_refresh(digits.scan_period()),
              digits.scan_period() > Glow::kPersistence ? Tone::Trouble : Tone::Plain);
  view.add(Inspection::Rule{});
  view.line("On-time, in percent of a digit's turn", Tone::Quiet);
  view.line(fmt::format("{:5}", ""), Tone::Quiet);
  std::string heading;
  for (const std::string_view name : segments::kNames) heading += fmt::format("{:>4}", name);
  view.beside(heading, Tone::Quiet);
  for (int y = 0; y < light.height; ++y) {
    const Tone tone = (shown.digits >> y & 1) != 0 ? Tone::Active : Tone::Plain;
    std::string shares;
    for (int x = 0; x < light.width; ++x)
      shares += fmt::format("{:4.0f}", light.at(x, y).red / 2.55);
    view.line(fmt::format("DIG{:<2}", y), tone);
    view.beside(shares, tone);
  }
}

std::vector<Pins> pins_of(const Options& options) {
  return {{"A B C D E F G", "The segments: clockwise from the top, then the middle"},
          {.names = "DP", .help = "The decimal point", .optional = true},
          {.names = join(digit_pins(options), " "),
           .help = "One for each digit, from the left. A lone digit is on if this is on no wire",
           .optional = options.count("digits") == 1}};
}

}  // namespace

PartKind kind() {
  return {.name = "seven_segment",
          .help = "Seven-segment digits that take turns, with their real brightness and ghosts",
          .pins = pins_of,
          .options = {Option::number("digits", 1, 1, kMostDigits, "Digits"),
                      Option::choice("segments_active", {"low", "high"},
                                     "The level that lights a segment"),
                      Option::choice("digits_active", {"low", "high"},
                                     "The level that turns a digit on"),
                      colour_option()},
          .make = make_part<Digits>,
          .picture =
              "8 x digits: a row for each digit, A to G and then DP, in the R channel; 255 is lit "
              "for its digit's whole share of the time",
          .listen = listen,
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::seven_segment
