// One HT1632C with LEDs of one colour: its ROW outputs are the columns, and its commons the rows.
// Either polarity of the commons lights them, as that depends on the board.

#include <fmt/core.h>

#include "emu/buses/spi_decoder.hpp"
#include "emu/parts/common/led_colour.hpp"
#include "emu/parts/ht1632c/ht1632c.hpp"
#include "emu/parts/ht1632c/ht1632c_frame.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade::ht1632c {
namespace {

using Tone = Inspection::Tone;

int commons_of(const Options& options) {
  return options.choice("layout") == "24x16" ? 16 : 8;
}

// The second eight commons take the pins of the last eight ROWs.
constexpr int columns_with(int commons) {
  return 40 - commons;
}

class Matrix final : public Display, NetListener {
 public:
  Matrix(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        name_(wiring.name),
        cs_(wiring["CS"]),
        wr_(wiring["WR"]),
        data_(wiring["DATA"]),
        commons_(commons_of(options)),
        light_(colour_of(options).light) {
    circuit.nets.listen(*this, cs_.mask | wr_.mask | data_.mask);
    // What a pin rests at when the power comes on is no edge.
    Pins resting = pins_in(circuit.nets.last_levels());
    const bool selected = std::exchange(resting.selected, false);
    state_.chip.set_pins(kLongAgo, resting, {circuit.warnings, name_});
    resting.selected = selected;
    state_.chip.set_pins(kLongAgo, resting, {circuit.warnings, name_});
  }

  [[nodiscard]] Picture picture() const override {
    Picture picture(columns_with(commons_), commons_);
    for (int y = 0; y < std::min(commons_, commons_set()); ++y) {
      for (int x = 0; x < picture.width; ++x) {
        const unsigned duty = chip().duty(circuit_.now(), x, y) * commons_ / 8;
        picture.at(x, y).red = static_cast<std::uint8_t>(std::min((duty * 255 + 16) / 32, 255U));
      }
    }
    return picture;
  }
  [[nodiscard]] Look look() const override { return {.emitters = {light_}, .tile = 8}; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override {
    const auto dark = [](std::string_view cause, bool may_be_meant = false) {
      return PictureFlaw{fmt::format("the matrix is dark: {}", cause), may_be_meant};
    };
    if (!wr_.in(state_.moved)) return dark("WR has never changed");
    if (!cs_.in(state_.moved)) return dark("CS has never changed");
    if (!data_.in(state_.moved)) return dark("DATA has never changed");
    if (!chip().settings().oscillator_on)
      return dark("it lacks SYS EN (0x01)", chip().was_enabled());
    if (!chip().settings().leds_on) return dark("it lacks LED ON (0x03)", chip().was_enabled());
    if (!chip().holds_picture()) return dark("the RAM holds only zeros", true);
    return std::nullopt;
  }
  void copy_state(StateCopier& copier) override { copier.copy(state_); }

  [[nodiscard]] const Chip& chip() const { return state_.chip; }
  [[nodiscard]] int commons_set() const { return chip().settings().sixteen_commons ? 16 : 8; }
  [[nodiscard]] bool fits() const { return commons_set() == commons_; }

 private:
  struct State {
    Chip chip;
    NetMask moved = 0;
  };

  [[nodiscard]] Pins pins_in(NetMask levels) const {
    return {!cs_.in(levels), wr_.in(levels), data_.in(levels)};
  }

  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return true; }
  void on_samples(NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      // Until CS has been high, the edges may be those of pins that are being set up.
      Warnings& warnings = cs_.in(state_.moved | before) ? circuit_.warnings : unheard_;
      state_.moved |= before ^ sample.levels;
      state_.chip.set_pins(sample.time, pins_in(sample.levels), {warnings, name_});
      if (cs_.rose(before, sample.levels) && !fits()) warn_of_commons(sample.time);
      before = sample.levels;
    }
  }

  void warn_of_commons(Time time) {
    if (!chip().settings().leds_on || !chip().holds_picture()) return;
    circuit_.warnings.raise(
        time, name_ + ".commons",
        fmt::format("{}: the chip is set to {} commons, but the layout has {}, so the picture is "
                    "scrambled; send command {}, or set layout = \"{}x{}\"",
                    name_, commons_set(), commons_, commons_ == 16 ? "0x24" : "0x20",
                    columns_with(commons_set()), commons_set()));
  }

  Circuit& circuit_;
  std::string name_;
  Net cs_, wr_, data_;
  int commons_;
  Light light_;
  Warnings unheard_;
  State state_;
};

void listen(Buses& buses, const Wiring& wiring, const Options& options) {
  const auto explain = [commons = commons_of(options)](const Transaction& transaction,
                                                       Meaning& meaning) {
    const Frame frame(transaction, meaning);
    meaning.text = frame.describe();
    const int per_column = commons / 4;
    const int ram_size = columns_with(commons) * per_column;
    for (int n = 0; n < 4 * std::min(frame.nibbles(), ram_size); ++n) {
      const int address = (frame.address.value_or(0) + n / 4) % ram_size;
      meaning.leds.push_back({address / per_column, address % per_column * 4 + n % 4});
    }
  };
  const SpiDecoder::Settings wires{
      .sck = wiring["WR"], .mosi = wiring["DATA"], .select = wiring["CS"], .mode = 3};
  buses.add(std::make_unique<SpiDecoder>(
      BusDecoder::Identity{.role = BusDecoder::Role::Display, .name = wiring.name}, wires,
      Protocol{.fields = frame_fields(), .explain = explain}));
}

void inspect(const Matrix& matrix, Inspection& view) {
  const auto good_if = [](bool good) { return good ? Tone::Plain : Tone::Trouble; };
  const Chip& chip = matrix.chip();
  const Settings& settings = chip.settings();
  view.line(settings.oscillator_on ? "SYS EN" : "SYS DIS", good_if(settings.oscillator_on));
  view.beside(settings.leds_on ? "LED ON" : "LED OFF", good_if(settings.leds_on));
  view.beside(fmt::format("PWM {}/16", settings.brightness));
  if (chip.selected()) view.beside("selected", Tone::Active);
  view.line(fmt::format("{}-MOS {}", settings.pmos_commons ? 'P' : 'N', matrix.commons_set()),
            good_if(matrix.fits()));
  view.beside(std::string(name_of(settings.clock_mode)));
  if (settings.blinking) view.beside("BLINK");
  Inspection::Memory nibbles{0, {}, 1};
  for (unsigned n = 0; n < chip.ram_size(); ++n) nibbles.values.push_back(chip.nibble(n));
  view.add(std::move(nibbles));
}

}  // namespace

PartKind kind() {
  return {.name = "ht1632c",
          .help = "A matrix of 32x8 or 24x16 LEDs on one HT1632C",
          .pins = always<ledcade::Pins>(
              {{"CS", "A frame lasts while it is low"}, {"WR DATA", "It takes DATA as WR rises"}}),
          .options = {Option::choice("layout", {"32x8", "24x16"}, "Its ROWs by its commons"),
                      colour_option()},
          .make = make_part<Matrix>,
          .picture = "32x8 or 24x16, where x is ROW and y is COM, in the R channel",
          .listen = listen,
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::ht1632c
