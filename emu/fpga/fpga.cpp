#include "emu/fpga/fpga.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "emu/fpga/missing_clock.hpp"

namespace ledcade::fpga {
namespace {

// Firmware takes a while to start a clock.
constexpr Time kLeastWaitForClock = 100 * kMillisecond;
constexpr Time kLongestWaitForClock = 2 * kSecond;
// How late a part that answers may hear of the FPGA: soon enough for I2C at 1 MHz.
constexpr Time kLongestLag = 125 * kNanosecond;
constexpr int kMostRoundsOfFeedback = 100;

}  // namespace

std::uint64_t MemoryView::operator[](std::size_t address) const {
  const std::size_t size = signal->storage.size() / signal->words;
  std::uint64_t value = 0;
  if (address < signal->words)
    std::memcpy(&value, &signal->storage[address * size], std::min(size, sizeof value));
  return value;
}

Fpga::Fpga(Circuit& circuit, const Wiring& wiring, std::unique_ptr<LoadedDesign> design,
           const Setup& setup)
    : circuit_(circuit),
      design_(std::move(design)),
      engine_(std::make_unique<Engine>(**design_, setup.skip && setup.probed.empty())),
      probes_((**design_).signals(), setup.probed),
      pins_(circuit, wiring, *design_, *this),
      clock_inputs_(clock_inputs(*design_)),
      configured_(circuit.scheduler, [this] { release(); }),
      clock_overdue_(circuit.scheduler, [this] { report_missing_clock(Patience::IfDriven); }),
      keep_up_(circuit.scheduler, [this] { keep_up(); }) {
  design_->set_timeline([this](std::uint32_t edge) { return time_of(edge); });
  configured_.set_after(setup.configure);
  if (setup.configure == 0) {
    hold();
    return;
  }
  pins_.pull_inputs_up(true);
  inputs_changed();
}

void Fpga::end_run() {
  if (circuit_.now() - kLeastWaitForClock >= state_.started) report_missing_clock(Patience::None);
}

Time Fpga::next_rise() const {
  const Clock& edges = state_.clocks[0].edges;
  return edges.running() ? edges.time_of((edges.ticks_by(circuit_.now()) + 1) | 1) : kNever;
}

std::vector<SignalValue> Fpga::signals() const {
  std::vector<SignalValue> values;
  for (const Signal& signal : engine_->design().signals()) {
    SignalValue& entry = values.emplace_back(
        SignalValue{signal.path, signal.width, MemoryView{&signal}[0], "", &signal});
    const auto named =
        std::ranges::find(signal.enum_values, entry.value, &Signal::EnumValue::value);
    if (named != signal.enum_values.end()) entry.name = named->name;
  }
  // A model that keeps every signal has each port twice.
  std::ranges::stable_sort(values, {}, &SignalValue::path);
  const auto same = [](const SignalValue& a, const SignalValue& b) { return a.path == b.path; };
  values.erase(std::unique(values.begin(), values.end(), same), values.end());
  return values;
}

std::vector<MemoryView> Fpga::memories() const {
  std::vector<MemoryView> views;
  for (const Signal& memory : engine_->design().memories()) views.push_back({&memory});
  return views;
}

void Fpga::copy_state(StateCopier& copier) {
  copier.copy(state_);
  pins_.copy_state(copier);
  engine_->copy_state(copier);
  probes_.copy_state(copier);
}

// To the fastest clock's logic, an edge of any other is one more change of an input.
void Fpga::catch_up() {
  if (!state_.clocks[0].edges.running()) return;
  while (RunningClock* other = next_other_clock()) {
    const Time time = other->next_edge();
    run_main_clock(time);
    ++other->edges_done;
    moment_ = time;
    ChangesOfOneEdge changes{};
    if (engine_->disturb().run_clock(other->input_bit, 1, changes.data(), kNoWatch).changes > 0) {
      PortBits outputs;
      std::ranges::transform(changes, outputs.words.begin(), &OutputChange::outputs);
      pins_.publish(time, outputs);
    }
    if (pins_.looped()) feed_back(time);
    probes_.look(time);
  }
  run_main_clock(circuit_.now());
}

void Fpga::inputs_changed() {
  if (state_.phase == Phase::Configuring) {
    pins_.publish_unconfigured();
    return;
  }
  const Time now = circuit_.now();
  moment_ = now;
  Design& design = engine_->disturb();
  pins_.tell_of_outside(design);
  pins_.read_inputs(state_.inputs);
  const PortBits outputs = give_inputs(design, state_.inputs);
  if (state_.phase == Phase::Held) state_.first_inputs = state_.inputs;
  if (const int revision = pins_.clock_revision();
      std::exchange(state_.clock_revision, revision) != revision)
    follow_clocks();
  if (!state_.has_had_clock) look_for_clock();
  pins_.publish(now, outputs);
  if (pins_.looped()) feed_back(now);
  probes_.look(now);
}

PortBits Fpga::give_inputs(Design& design, const PortBits& inputs) const {
  return state_.phase == Phase::Held ? design.preset_inputs(inputs) : design.set_inputs(inputs);
}

// Gives the design what it has put on its own inputs.
void Fpga::feed_back(Time time) {
  for (int round = 0; round < kMostRoundsOfFeedback; ++round) {
    PortBits inputs = state_.inputs;
    pins_.put_looped(inputs);
    if (std::exchange(state_.inputs, inputs) == inputs) return;
    state_.clocks[0].edges_done = engine_->edges_done();
    for (const RunningClock& clock : state_.clocks) {
      if (clock.edges.running() && clock.input_bit < kMaxPortBits)
        inputs.put(clock.input_bit, clock.edges_done % 2 == 1);
    }
    moment_ = time;
    pins_.publish(time, give_inputs(engine_->disturb(), inputs));
  }
  circuit_.warnings.raise(time, "fpga.loop",
                          "a wire from one of the FPGA's outputs to an input makes it oscillate; "
                          "put a register in that loop");
}

void Fpga::keep_up() {
  catch_up();
  keep_up_.set_after(kLongestLag);
}

// While the other chips take their first levels, in the same instant.
void Fpga::hold() {
  pins_.pull_inputs_up(false);
  state_.phase = Phase::Held;
  inputs_changed();
}

void Fpga::release() {
  if (state_.phase == Phase::Configuring) hold();
  state_.phase = Phase::Running;
  moment_ = state_.started = circuit_.now();
  pins_.publish(circuit_.now(), engine_->disturb().release());
  if (pins_.looped()) feed_back(circuit_.now());
  if (pins_.answered_at_once()) keep_up();
  probes_.look(circuit_.now());
  report_missing_clock(Patience::IfWired);
  if (!state_.has_had_clock) clock_overdue_.set_after(kLongestWaitForClock);
}

void Fpga::look_for_clock() {
  const auto has_moved = [&](const DesignPins::Connection& input) {
    return clock_inputs_.has(input.bit) &&
           (input.net.in(input.nets->clocked()) ||
            state_.inputs.has(input.bit) != state_.first_inputs.has(input.bit));
  };
  state_.has_had_clock =
      std::ranges::any_of(pins_.inputs(), has_moved) || own_clock_runs(**design_, state_.clocks);
}

void Fpga::report_missing_clock(Patience patience) {
  if (state_.has_had_clock) return;
  static_cast<void>(engine_->design());
  moment_.reset();
  const std::optional<MissingClock> missing = find_missing_clock(*design_);
  if (!missing) return;
  const bool may_come =
      std::ranges::any_of(pins_.inputs(), [&](const DesignPins::Connection& input) {
        const bool awaited = missing->awaited.has(input.bit);
        if (patience == Patience::IfWired) return awaited || missing->may_be_enabled;
        return patience == Patience::IfDriven && awaited && !input.nets->floating(input.net);
      });
  if (!may_come) circuit_.warn("fpga.no-clock", "no clock reaches the FPGA: " + missing->cause);
}

std::optional<Time> Fpga::time_of(std::uint32_t edge) const {
  if (moment_ != kNever) return moment_;
  return state_.clocks[0].edges.time_of(engine_->edges_done() + 1 + edge);
}

void Fpga::follow_clocks() {
  state_.clocks[0].edges_done = engine_->edges_done();
  moment_.reset();
  state_.clocks = find_clocks(**design_, pins_.clocks(), state_.clocks, circuit_);
  engine_->set_clock(state_.clocks[0].input_bit, state_.clocks[0].edges_done);
}

void Fpga::run_main_clock(Time until) {
  const Clock& edges = state_.clocks[0].edges;
  const bool edge_by_edge = pins_.looped() || !probes_.signals().empty();
  for (const std::int64_t last_edge = edges.ticks_by(until); engine_->edges_done() < last_edge;) {
    moment_ = kNever;
    const Engine::Changes& changes =
        engine_->advance(edge_by_edge ? engine_->edges_done() + 1 : last_edge);
    if (!changes.empty()) pins_.publish(edges, changes);
    if (!edge_by_edge) continue;
    const Time time = edges.time_of(engine_->edges_done());
    if (pins_.looped() && !changes.empty()) feed_back(time);
    probes_.look(time);
  }
}

// Null if none has an edge due.
RunningClock* Fpga::next_other_clock() {
  RunningClock* first = nullptr;
  Time earliest = circuit_.now() + 1;
  for (RunningClock& clock : std::span(state_.clocks).subspan(1)) {
    if (!clock.edges.running()) break;
    if (const Time time = clock.next_edge(); time < earliest) {
      earliest = time;
      first = &clock;
    }
  }
  return first;
}

}  // namespace ledcade::fpga
