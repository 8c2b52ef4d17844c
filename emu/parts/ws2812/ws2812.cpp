// A strip or matrix of WS2812Bs.
//
//   DIN -->| LED 0 |-->| LED 1 |--> ...   A short high pulse is a 0, and a long one a 1.
//
// Each LED keeps the first 24 bits, green, red and blue, and passes the rest on. All show what they
// have kept once DIN has been low for 50 us. Not modelled: their PWM, the delay along the chain,
// and the 280 us that later chips need.

#include <fmt/core.h>

#include "emu/parts/part_kind.hpp"

namespace ledcade::ws2812 {
namespace {

constexpr std::uint32_t kBitsPerLed = 24;
constexpr Time kReset = 50 * kMicrosecond;
// These span the data sheets of all its versions.
constexpr Time kShortestPulse = 200 * kNanosecond;
constexpr Time kShortestOne = 550 * kNanosecond;
constexpr Time kLongestPulse = 1600 * kNanosecond;

struct Chain {
  explicit Chain(const Options& options)
      : width(options.count("width")),
        height(options.count("height")),
        serpentine(options.flag("serpentine")) {}

  [[nodiscard]] int length() const { return width * height; }
  [[nodiscard]] Led place_of(int index) const {
    const Led led{index % width, index / width};
    return serpentine && led.y % 2 == 1 ? Led{width - 1 - led.x, led.y} : led;
  }

  int width, height;
  bool serpentine;
};

class Strip final : public Display, NetListener {
 public:
  Strip(Circuit& circuit, const Wiring& wiring, const Options& options)
      : circuit_(circuit),
        name_(wiring.name),
        input_(wiring["DIN"]),
        chain_(options),
        kept_(chain_.width, chain_.height),
        shown_(kept_) {
    circuit.nets.listen(*this, input_.mask);
  }

  [[nodiscard]] Picture picture() const override {
    return is_reset(circuit_.now()) ? kept_ : shown_;
  }
  [[nodiscard]] Look look() const override {
    return {.emitters = {Light{1.1F, 0.004F, 0.004F}, Light{0.004F, 1, 0.02F},
                         Light{0.012F, 0.035F, 1.15F}},
            .form = chain_.height == 1 ? Look::Form::Strip : Look::Form::Leds};
  }
  [[nodiscard]] Time lag() const override { return kReset; }
  [[nodiscard]] std::optional<PictureFlaw> flaw() const override {
    if (state_.rose_at == kLongAgo) return PictureFlaw{"the LEDs are dark: DIN has never risen"};
    if (!state_.was_reset && !is_reset(circuit_.now()))
      return PictureFlaw{"the LEDs are dark: DIN has never been low for 50 us after its bits"};
    if (!is_reset(circuit_.now()) || leds_sent() == chain_.length()) return std::nullopt;
    return PictureFlaw{fmt::format("the last frame was for {} LEDs, and there are {}", leds_sent(),
                                   chain_.length()),
                       true};
  }
  void copy_state(StateCopier& copier) override {
    copier.copy(state_);
    copier.copy(kept_.pixels);
    copier.copy(shown_.pixels);
  }

  [[nodiscard]] int leds_sent() const { return static_cast<int>(state_.bits / kBitsPerLed); }
  [[nodiscard]] const Picture& kept() const { return kept_; }

 private:
  struct State {
    Time rose_at = kLongAgo;
    Time fell_at = kLongAgo;
    bool was_reset = false;
    std::uint32_t bits = 0;  // since the last reset
    std::uint32_t word = 0;
  };

  [[nodiscard]] bool is_reset(Time now) const {
    return state_.fell_at >= state_.rose_at && now - state_.fell_at >= kReset;
  }

  void on_samples(NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      if (input_.rose(before, sample.levels)) begin_pulse(sample.time);
      // DIN may be high as the power comes on.
      if (input_.fell(before, sample.levels) && state_.rose_at != kLongAgo) end_pulse(sample.time);
      before = sample.levels;
    }
  }

  void begin_pulse(Time time) {
    if (is_reset(time) && state_.bits > 0) {
      shown_ = kept_;
      state_.was_reset = true;
      state_.bits = 0;
    }
    state_.rose_at = time;
  }

  void end_pulse(Time time) {
    const Time width = (state_.fell_at = time) - state_.rose_at;
    if ((width < kShortestPulse || width > kLongestPulse) &&
        !circuit_.warnings.has(name_ + ".pulse")) {
      circuit_.warnings.raise(
          time, name_ + ".pulse",
          fmt::format("{}: DIN is high for {}; make a 0 about 400 ns and a 1 about 800 ns", name_,
                      format_duration(width)));
    }
    state_.word = state_.word << 1 | (width >= kShortestOne ? 1 : 0);
    if (++state_.bits % kBitsPerLed != 0 || leds_sent() > chain_.length()) return;
    const auto byte = [&](int lowest) { return static_cast<std::uint8_t>(state_.word >> lowest); };
    const Led led = chain_.place_of(leds_sent() - 1);
    kept_.at(led.x, led.y) = {byte(8), byte(16), byte(0)};
  }

  Circuit& circuit_;
  std::string name_;
  Net input_;
  Chain chain_;
  State state_;
  Picture kept_, shown_;
};

// A transaction is all the bits up to a reset.
class Decoder final : public BusDecoder {
 public:
  Decoder(Net input, const Chain& chain)
      : BusDecoder({"ws2812",
                    Role::Display,
                    input,
                    input.mask,
                    {{"green", 255}, {"red", 255}, {"blue", 255}}}),
        chain_(chain) {}

  // The fields are the first LED's.
  [[nodiscard]] Meaning explain(const Transaction& transaction) const override {
    const auto count = static_cast<int>(transaction.bits / kBitsPerLed);
    if (count == 0)
      return Meaning::ignored(fmt::format("{} of an LED's 24 bits", transaction.bits));
    Meaning meaning;
    const std::uint32_t green = meaning.take(transaction, "green", 0, 8);
    const std::uint32_t red = meaning.take(transaction, "red", 8, 8);
    const std::uint32_t blue = meaning.take(transaction, "blue", 16, 8);
    meaning.text =
        fmt::format("{} LEDs, the first red={} green={} blue={}", count, red, green, blue);
    for (int n = 0; n < std::min(count, chain_.length()); ++n)
      meaning.leds.push_back(chain_.place_of(n));
    return meaning;
  }

 private:
  void follow(Time time, NetMask before, NetMask after) override {
    if (takes_bit(before, after)) {
      if (!open()) begin(time);
      rose_at_ = time;
      set_deadline(kNever);
    } else if (open()) {
      current().add_bit(time - rose_at_ >= kShortestOne);
      set_deadline(time + kReset);
    }
  }
  void expire(Time time) override { finish(time); }
  void copy_state(StateCopier& copier) override { copier.copy(rose_at_); }

  Chain chain_;
  Time rose_at_ = 0;
};

void inspect(const Strip& strip, Inspection& view) {
  view.line(fmt::format("{} LEDs' bits have come in this frame", strip.leds_sent()));
  view.add(Inspection::Image{"What they keep for the next reset", strip.kept()});
}

}  // namespace

PartKind kind() {
  return {.name = "ws2812",
          .help = "A strip or matrix of WS2812B colour LEDs",
          .pins = always<Pins>({{"DIN", "The first LED's data"}}),
          .options = {Option::number("width", {}, 1, 1024, "LEDs in a row"),
                      Option::number("height", 1, 1, 256, "Rows, from the top"),
                      Option::flag("serpentine", false,
                                   "Whether every second row runs back from the right")},
          .make = make_part<Strip>,
          .picture = "width x height, with the bytes as they were sent",
          .listen =
              [](Buses& buses, const Wiring& wiring, const Options& options) {
                buses.add(std::make_unique<Decoder>(wiring["DIN"], Chain(options)), wiring.name);
              },
          .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::ws2812
