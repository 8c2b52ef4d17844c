#include "emu/fpga/fpga.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace ledcade::fpga {

Fpga::Fpga(Circuit& circuit, const Wiring& wiring, std::unique_ptr<LoadedDesign> design,
           bool skip_idle)
    : circuit_(circuit),
      design_(std::move(design)),
      skip_idle_(skip_idle),
      oscillator_((*design_)->oscillator()),
      changes_(kEdgesPerBatch),
      samples_(kEdgesPerBatch),
      earlier_state_((*design_)->state().size()) {
  NetMask input_nets = 0;
  NetMask output_nets = 0;
  for (const DesignPin& pin : design_->pins()) {
    const Net net = wiring[pin.name];
    (pin.is_output ? output_nets : input_nets) |= net.mask;
    if (pin.is_output) {
      net_of_output_[pin.bit] = net.mask;
    } else if (net.wired()) {
      inputs_.push_back({net, pin.bit});
    }
  }
  state_.edges = Clock(circuit.now(), 2 * oscillator_.hz);
  state_.clock_bit = oscillator_.input_bit;
  circuit.nets.attach_lagging(*this, input_nets, output_nets);
  inputs_changed();
}

Time Fpga::next_rise() const {
  if (!state_.edges.running()) return kNever;
  return state_.edges.time_of((state_.edges.ticks_by(circuit_.now()) + 1) | 1);
}

std::vector<SignalValue> Fpga::signals() const {
  std::vector<SignalValue> values;
  for (const Signal& signal : (*design_)->signals()) {
    SignalValue& entry = values.emplace_back(SignalValue{signal.path, signal.width});
    std::memcpy(&entry.value, signal.storage.data(), signal.storage.size());
    const auto named =
        std::ranges::find(signal.enum_values, entry.value, &Signal::EnumValue::value);
    if (named != signal.enum_values.end()) entry.name = named->name;
  }
  std::ranges::sort(values, {}, &SignalValue::path);
  return values;
}

void Fpga::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy_bytes((*design_)->state());
}

void Fpga::catch_up() {
  if (!state_.edges.running()) return;
  const std::int64_t last_edge = state_.edges.ticks_by(circuit_.now());
  while (state_.edges_done < last_edge) {
    const std::int64_t left = last_edge - state_.edges_done;
    const std::int64_t until_test = state_.next_idle_test - state_.edges_done;
    if (left == 1 || !skip_idle_) {
      simulate(left);
    } else if (state_.idle) {
      const std::int64_t whole_cycles = left - left % 2;
      state_.edges_done += whole_cycles;
      skipped_edges_ += whole_cycles;
    } else if (until_test > 0) {
      simulate(std::min(left, until_test));
    } else {
      test_for_idle();
    }
  }
}

void Fpga::inputs_changed() {
  const Nets& nets = circuit_.nets;
  const bool own_clock = oscillator_.hz != 0;
  if (!own_clock) state_.edges = {};
  PortBits inputs = 0;
  for (const Connection& input : inputs_) {
    bool level = input.net.in(nets.last_levels());
    if (!own_clock && input.net.in(nets.clocked())) {
      state_.edges = nets.clock_on(input.net);
      state_.clock_bit = input.bit;
      state_.edges_done = state_.edges.ticks_by(circuit_.now());
      level = state_.edges_done % 2 == 1;
    }
    inputs |= PortBits{level ? 1U : 0U} << input.bit;
  }
  // A test costs about as much as copying the state twice, so a large design is tested rarely.
  state_.idle = false;
  state_.idle_test_gap = 16 + static_cast<std::int64_t>(earlier_state_.size() / 32);
  state_.next_idle_test = state_.edges_done + state_.idle_test_gap;

  Sample sample = sample_of(circuit_.now(), (*design_)->set_inputs(inputs));
  circuit_.nets.publish({&sample, 1});
}

std::size_t Fpga::simulate(std::int64_t edges) {
  const auto batch = static_cast<std::uint32_t>(std::min<std::int64_t>(edges, kEdgesPerBatch));
  const std::size_t count = (*design_)->run_clock(state_.clock_bit, batch, changes_.data());
  for (std::size_t n = 0; n < count; ++n) {
    const Time time = state_.edges.time_of(state_.edges_done + 1 + changes_[n].edge);
    samples_[n] = sample_of(time, changes_[n].outputs);
  }
  state_.edges_done += batch;
  simulated_edges_ += batch;
  if (count > 0) circuit_.nets.publish({samples_.data(), count});
  return count;
}

void Fpga::test_for_idle() {
  const std::span<const std::byte> state = (*design_)->state();
  std::memcpy(earlier_state_.data(), state.data(), state.size());
  state_.idle =
      simulate(2) == 0 && std::memcmp(earlier_state_.data(), state.data(), state.size()) == 0;
  state_.idle_test_gap += state_.idle_test_gap / 2;
  state_.next_idle_test = state_.edges_done + state_.idle_test_gap;
}

Sample Fpga::sample_of(Time time, PortBits outputs) {
  for (PortBits changed = std::exchange(state_.outputs, outputs) ^ outputs; changed != 0;
       changed &= changed - 1) {
    state_.output_levels ^= net_of_output_[static_cast<std::size_t>(std::countr_zero(changed))];
  }
  return {time, state_.output_levels};
}

}  // namespace ledcade::fpga
