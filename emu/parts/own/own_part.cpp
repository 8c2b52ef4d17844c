#include "emu/parts/own/own_part.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <utility>

namespace ledcade {
namespace {

// More than nothing, so that time passes even in a ring of parts.
constexpr Time kAnswerDelay = 10 * kNanosecond;
// The FPGA's outputs are heard late, so a part that is wired to one looks at fixed times.
constexpr Time kLookToAnswer = kMicrosecond;
constexpr Time kLookToListen = 100 * kMicrosecond;

struct Terminal final : AnalogueSource {
  Terminal(Net wired, Nets::Driver own) : net(wired), driver(own) {}
  [[nodiscard]] int millivolts(Time /*now*/) const override { return state.millivolts; }

  Net net;
  Nets::Driver driver;
  struct {
    Drive drive = Drive::None;
    int millivolts = 0;
  } state;
};

class OwnPart final : public Part, NetListener, part::Board {
 public:
  OwnPart(Circuit& circuit, const Wiring& wiring, OwnDesign design)
      : circuit_(circuit),
        name_(wiring.name),
        design_(std::move(design)),
        alarm_(circuit.scheduler, [this] { act([] {}); }) {
    bool answers = false;
    for (const Pins& pin : design_.pins) {
      const Net net = wiring[pin.names];
      terminals_.emplace_back(net, circuit.nets.add_driver(net, name_ + "." + pin.names));
      watched_ |= net.mask;
      answers |= net.wired() && pin.role != Pins::Role::In;
    }
    for (const int pin : design_.analogue_pins)
      circuit.nets.drive_analogue(terminals_[pin].net, terminals_[pin]);
    for (const Control& control : design_.controls) values_.push_back(control.usual);
    if ((watched_ & circuit.nets.lagging()) != 0) look_ = answers ? kLookToAnswer : kLookToListen;
    state_.levels = circuit.nets.sense(watched_);
    circuit.nets.listen(*this, watched_);
    act([this] { design_.entry->start(own(), *this); });
  }

  void set_controls(const Controls& controls) override {
    for (int n = 0; n < std::ssize(values_); ++n) {
      const int value = controls.value(design_.controls[n]);
      if (value != values_[n])
        act([&] { design_.entry->on_control(own(), *this, {n}, values_[n] = value); });
    }
  }

  void copy_state(StateCopier& copier) override {
    copier.copy(state_);
    copier.copy(design_.memory);
    copier.copy(design_.picture.pixels);
    copier.copy(values_);
    for (Terminal& terminal : terminals_) copier.copy(terminal.state);
    copier.copy_resizable(queue_);
    copier.copy_resizable(failure_);
  }

  [[nodiscard]] const Display* display() const override {
    return design_.picture.pixels.empty() ? nullptr : &screen_;
  }

  void inspect(Inspection& inspection) const {
    struct Lines final : part::Tab {
      explicit Lines(Inspection& to) : inspection(to) {}
      void line(std::string_view text) override { inspection.line(std::string(text)); }
      Inspection& inspection;
    } lines(inspection);
    if (!design_.help.empty()) inspection.line(design_.help, Inspection::Tone::Quiet);
    if (!failure_.empty()) inspection.line(failure_, Inspection::Tone::Trouble);
    if (auto failure = failure_of([&] { design_.entry->inspect(design_.memory.data(), lines); }))
      inspection.line(*failure, Inspection::Tone::Trouble);
  }

 private:
  struct Screen final : Display {
    explicit Screen(const OwnPart& of) : owner(of) {}
    [[nodiscard]] Picture picture() const override { return owner.design_.picture; }
    [[nodiscard]] Look look() const override { return owner.design_.look; }
    [[nodiscard]] Time lag() const override { return std::max(owner.look_, kAnswerDelay); }
    void copy_state(StateCopier& /*copier*/) override {}
    const OwnPart& owner;
  };
  struct State {
    Time now = 0;  // this and the levels are as far as the part's code has come
    NetMask levels = 0;
    Time timer = kNever;
    Time alarm = kNever;
  };

  void* own() { return design_.memory.data(); }

  void on_samples(NetMask before, std::span<const Sample> samples) override {
    if (!failure_.empty()) return;
    for (const Sample& sample : samples) {
      const NetMask changed = (std::exchange(before, sample.levels) ^ sample.levels) & watched_;
      if (changed != 0) queue_.push_back(sample);
      if ((changed & ~circuit_.nets.lagging()) != 0) wake_by(sample.time + kAnswerDelay);
    }
  }

  void wake_by(Time time) { alarm_.set_at(state_.alarm = std::min(state_.alarm, time)); }

  // Brings the part up to the present, lets it handle one more thing, and moves its pins.
  template <typename Handler>
  void act(const Handler& handler) {
    if (!failure_.empty()) return;
    const Time present = circuit_.now();
    circuit_.nets.catch_up();
    const std::optional<std::string> failure = failure_of([&] {
      for (const Sample& sample : queue_) hear(sample);
      reach(present);
      handler();
    });
    queue_.clear();
    state_.alarm = kNever;
    if (failure) {
      failure_ = fmt::format("the part {} has stopped: {}", name_, *failure);
      circuit_.warnings.raise(state_.now, name_ + ".stopped", failure_);
      return;
    }
    wake_by(look_ == 0 ? state_.timer : std::min(state_.timer, (present / look_ + 1) * look_));
    for (const Terminal& terminal : terminals_)
      circuit_.nets.stage(terminal.driver, terminal.state.drive);
    circuit_.nets.settle();
  }

  void reach(Time time) {
    while (state_.timer <= time) {
      state_.now = std::exchange(state_.timer, kNever);
      design_.entry->on_timer(own(), *this);
    }
    state_.now = time;
  }

  void hear(const Sample& sample) {
    reach(sample.time);
    const NetMask changed = std::exchange(state_.levels, sample.levels) ^ sample.levels;
    for (int n = 0; n < std::ssize(terminals_); ++n) {
      const Net net = terminals_[n].net;
      if (net.in(changed) && design_.pins[n].role != Pins::Role::Out)
        design_.entry->on_pin(own(), *this, {n}, net.in(sample.levels));
    }
  }

  static int checked(int number, std::size_t count, std::string_view sort) {
    if (number >= 0 && std::cmp_less(number, count)) return number;
    throw RunError(fmt::format("it used a {} that describe() did not get from the sheet", sort));
  }
  [[nodiscard]] int index(part::Pin pin) const {
    return checked(pin.number, terminals_.size(), "pin");
  }

  [[nodiscard]] Time now() const override { return state_.now; }
  [[nodiscard]] bool read(part::Pin pin) const override {
    const Terminal& terminal = terminals_[index(pin)];
    if (terminal.net.wired()) return terminal.net.in(state_.levels);
    return terminal.state.drive == Drive::PullUp || terminal.state.drive == Drive::High;
  }
  [[nodiscard]] int millivolts(part::Pin pin) const override {
    const Net net = terminals_[index(pin)].net;
    if (net.wired() && !net.in(circuit_.nets.lagging())) return circuit_.nets.millivolts(net);
    return read(pin) ? kSupplyMillivolts : 0;
  }
  [[nodiscard]] int value(part::Control control) const override {
    return values_[checked(control.number, values_.size(), "control")];
  }

  void drive(part::Pin pin, part::Drive drive) override {
    const Pins& declared = design_.pins[index(pin)];
    if (drive >= part::Drive::Low && declared.role == Pins::Role::In)
      throw RunError(fmt::format("it drove its input {}; declare that in_out", declared.names));
    constexpr std::array kDrives{Drive::None, Drive::PullDown, Drive::PullUp, Drive::Low,
                                 Drive::High};
    terminals_[pin.number].state.drive = kDrives.at(static_cast<std::size_t>(drive));
  }
  void set_millivolts(part::Pin pin, int millivolts) override {
    if (std::ranges::count(design_.analogue_pins, index(pin)) == 0) {
      throw RunError(fmt::format("it gave {} a voltage; declare that an analogue_output",
                                 design_.pins[pin.number].names));
    }
    terminals_[pin.number].state.millivolts = std::clamp(millivolts, 0, kSupplyMillivolts);
  }
  void set_pixel(int x, int y, part::Colour colour) override {
    Picture& picture = design_.picture;
    if (x < 0 || x >= picture.width || y < 0 || y >= picture.height) {
      throw RunError(fmt::format("it set the pixel {}, {} of a display of {} by {}", x, y,
                                 picture.width, picture.height));
    }
    picture.at(x, y) = {colour.red, colour.green, colour.blue};
  }
  void set_timer(Time delay) override {
    if (delay < kNanosecond)
      throw RunError(fmt::format("it set its timer to {} ps; the least is kNanosecond", delay));
    state_.timer = state_.now + std::min(delay, kLongestRun);
  }
  void cancel_timer() override { state_.timer = kNever; }
  void warn(std::string_view topic, std::string_view text) override {
    circuit_.warnings.raise(state_.now, fmt::format("{}.{}", name_, topic),
                            fmt::format("{}: {}", name_, text));
  }

  Circuit& circuit_;
  std::string name_;
  OwnDesign design_;
  Screen screen_{*this};
  Alarm alarm_;
  NetMask watched_ = 0;
  Time look_ = 0;  // 0 if it need not look

  State state_;
  std::deque<Terminal> terminals_;  // the nets keep their addresses
  std::vector<int> values_;
  std::vector<Sample> queue_;
  std::string failure_;
};

}  // namespace

std::unique_ptr<Part> make_own_part(Circuit& circuit, const Wiring& wiring, OwnDesign design) {
  return std::make_unique<OwnPart>(circuit, wiring, std::move(design));
}

void inspect_own_part(const Part& part, Inspection& inspection) {
  static_cast<const OwnPart&>(part).inspect(inspection);
}

}  // namespace ledcade
