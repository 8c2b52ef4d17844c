#include "emu/fpga/fpga.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "emu/core/error.hpp"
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
      clock_inputs_(clock_inputs(*design_)),
      configured_(circuit.scheduler, [this] { release(); }),
      clock_overdue_(circuit.scheduler, [this] { report_missing_clock(Patience::IfDriven); }),
      keep_up_(circuit.scheduler, [this] { keep_up(); }) {
  design_->set_timeline([this](std::uint32_t edge) { return time_of(edge); });
  NetMask input_nets = 0;
  NetMask output_nets = 0;
  NetMask two_way_nets = 0;
  for (const DesignPin& pin : design_->pins()) {
    const Net net = wiring[pin.name];
    if (pin.is_output) {
      if (net.in(std::exchange(output_nets, output_nets | net.mask)))
        throw InputError(
            fmt::format("two of the FPGA's outputs are on net {}; join them inside the design",
                        circuit.nets.name(net)));
      net_of_output_[pin.bit] = net.mask;
      if (pin.is_two_way && net.wired()) two_way_.push_back({net, pin.bit});
      if (pin.is_two_way) two_way_nets |= net.mask;
    } else if (net.wired()) {
      input_nets |= net.mask;
      inputs_.push_back({net, pin.bit});
      if (setup.configure > 0) pull_ups_.push_back(circuit.nets.add_driver(net, "the FPGA"));
    }
  }
  looped_ = input_nets & output_nets;
  circuit.nets.attach_lagging(*this, input_nets, output_nets, two_way_nets);
  configured_.set_after(setup.configure);
  if (setup.configure == 0) {
    hold();
    return;
  }
  for (const Nets::Driver pull_up : pull_ups_) circuit.nets.stage(pull_up, Drive::PullUp);
  circuit.nets.settle();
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
    OutputChange change{};
    if (engine_->disturb().run_clock(other->input_bit, 1, &change, kNoWatch).changes > 0)
      publish(time, change.outputs);
    if (looped_ != 0) feed_back(time);
    probes_.look(time);
  }
  run_main_clock(circuit_.now());
}

void Fpga::inputs_changed() {
  const Nets& nets = circuit_.nets;
  if (state_.phase == Phase::Configuring) {
    publish(circuit_.now(), ~bits_on(two_way_, nets.outside().strong & ~nets.outside().high));
    return;
  }
  PortBits inputs = 0;
  for (const Connection& input : inputs_) {
    const bool level = input.net.in(nets.clocked())
                           ? nets.clock_on(input.net).ticks_by(circuit_.now()) % 2 == 1
                           : input.net.in(nets.last_levels());
    inputs |= PortBits{level ? 1U : 0U} << input.bit;
  }
  moment_ = circuit_.now();
  Design& design = engine_->disturb();
  if (!two_way_.empty())
    design.set_outside(bits_on(two_way_, nets.outside().high),
                       bits_on(two_way_, nets.outside().held));
  state_.inputs = inputs;
  const PortBits outputs = give_inputs(design, inputs);
  if (state_.phase == Phase::Held) state_.first_inputs = inputs;
  if (std::exchange(state_.clock_revision, nets.clock_revision()) != nets.clock_revision())
    follow_clocks();
  if (!state_.has_had_clock) look_for_clock(inputs);
  publish(circuit_.now(), outputs);
  if (looped_ != 0) feed_back(circuit_.now());
  probes_.look(circuit_.now());
}

PortBits Fpga::bits_on(std::span<const Connection> pins, NetMask nets) {
  PortBits bits = 0;
  for (const Connection& pin : pins) bits |= PortBits{pin.net.in(nets) ? 1U : 0U} << pin.bit;
  return bits;
}

PortBits Fpga::give_inputs(Design& design, PortBits inputs) const {
  return state_.phase == Phase::Held ? design.preset_inputs(inputs) : design.set_inputs(inputs);
}

// Gives the design what it has put on its own inputs.
void Fpga::feed_back(Time time) {
  for (int round = 0; round < kMostRoundsOfFeedback; ++round) {
    PortBits inputs = state_.inputs;
    const auto put = [&](unsigned bit, bool high) {
      inputs = (inputs & ~(PortBits{1} << bit)) | PortBits{high ? 1U : 0U} << bit;
    };
    for (const Connection& input : inputs_) {
      if (input.net.in(looped_)) put(input.bit, input.net.in(state_.output_levels));
    }
    if (std::exchange(state_.inputs, inputs) == inputs) return;
    state_.clocks[0].edges_done = engine_->edges_done();
    for (const RunningClock& clock : state_.clocks) {
      if (clock.edges.running() && clock.input_bit < 64)
        put(clock.input_bit, clock.edges_done % 2 == 1);
    }
    moment_ = time;
    publish(time, give_inputs(engine_->disturb(), inputs));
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
  for (const Nets::Driver pull_up : pull_ups_) circuit_.nets.stage(pull_up, Drive::None);
  circuit_.nets.settle();
  state_.phase = Phase::Held;
  inputs_changed();
}

void Fpga::release() {
  if (state_.phase == Phase::Configuring) hold();
  state_.phase = Phase::Running;
  moment_ = state_.started = circuit_.now();
  publish(circuit_.now(), engine_->disturb().release());
  if (looped_ != 0) feed_back(circuit_.now());
  if (circuit_.nets.answered_at_once(circuit_.nets.lagging())) keep_up();
  probes_.look(circuit_.now());
  report_missing_clock(Patience::IfWired);
  if (!state_.has_had_clock) clock_overdue_.set_after(kLongestWaitForClock);
}

void Fpga::look_for_clock(PortBits inputs) {
  const PortBits moving =
      (inputs ^ state_.first_inputs) | bits_on(inputs_, circuit_.nets.clocked());
  state_.has_had_clock = (moving & clock_inputs_) != 0 || own_clock_runs(**design_, state_.clocks);
}

void Fpga::report_missing_clock(Patience patience) {
  if (state_.has_had_clock) return;
  static_cast<void>(engine_->design());
  moment_.reset();
  const std::optional<MissingClock> missing = find_missing_clock(*design_);
  if (!missing) return;
  const bool may_come = std::ranges::any_of(inputs_, [&](const Connection& input) {
    const bool awaited = (missing->awaited >> input.bit & 1) != 0;
    if (patience == Patience::IfWired) return awaited || missing->may_be_enabled;
    return patience == Patience::IfDriven && awaited && !circuit_.nets.floating(input.net);
  });
  if (!may_come) circuit_.warn("fpga.no-clock", "no clock reaches the FPGA: " + missing->cause);
}

std::optional<Time> Fpga::time_of(std::uint32_t edge) const {
  if (moment_ != kNever) return moment_;
  return state_.clocks[0].edges.time_of(engine_->edges_done() + 1 + edge);
}

void Fpga::follow_clocks() {
  const Nets& nets = circuit_.nets;
  std::vector<RunningClock> on_pins;
  for (const Connection& input : inputs_) {
    if (!input.net.in(nets.clocked())) continue;
    const Clock& edges = nets.clock_on(input.net);
    on_pins.push_back({edges, input.bit, edges.ticks_by(circuit_.now())});
  }
  state_.clocks[0].edges_done = engine_->edges_done();
  moment_.reset();
  state_.clocks = find_clocks(**design_, on_pins, state_.clocks, circuit_);
  engine_->set_clock(state_.clocks[0].input_bit, state_.clocks[0].edges_done);
}

void Fpga::run_main_clock(Time until) {
  const Clock& edges = state_.clocks[0].edges;
  const bool edge_by_edge = looped_ != 0 || !probes_.signals().empty();
  for (const std::int64_t last_edge = edges.ticks_by(until); engine_->edges_done() < last_edge;) {
    moment_ = kNever;
    samples_.clear();
    for (const Tape::Change& change :
         engine_->advance(edge_by_edge ? engine_->edges_done() + 1 : last_edge))
      samples_.push_back(sample_of(edges.time_of(change.edge), change.outputs));
    if (!samples_.empty()) circuit_.nets.publish(samples_);
    if (!edge_by_edge) continue;
    const Time time = edges.time_of(engine_->edges_done());
    if (looped_ != 0 && !samples_.empty()) feed_back(time);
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

void Fpga::publish(Time time, PortBits outputs) {
  Sample sample = sample_of(time, outputs);
  circuit_.nets.publish({&sample, 1});
}

Sample Fpga::sample_of(Time time, PortBits outputs) {
  for (PortBits changed = std::exchange(state_.outputs, outputs) ^ outputs; changed != 0;
       changed &= changed - 1) {
    state_.output_levels ^= net_of_output_[static_cast<std::size_t>(std::countr_zero(changed))];
  }
  return {time, state_.output_levels};
}

}  // namespace ledcade::fpga
