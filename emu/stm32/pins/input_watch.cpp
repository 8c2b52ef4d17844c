#include "emu/stm32/pins/input_watch.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace ledcade::stm32 {

InputWatch::InputWatch(const Chip& chip, const std::vector<Input>& inputs,
                       std::function<void()> wake, Time delay)
    : circuit_(chip.circuit),
      pins_(chip.pins),
      inputs_(inputs),
      delay_(delay),
      alarm_(chip.circuit.scheduler,
             [this, wake = std::move(wake)] {
               state_.due = kNever;
               wake();
               plan_look();
             }),
      sources_(inputs.size()) {
  pins_.on_new_setup([this] {
    if (watched_pins() == 0) return;
    state_.stale = true;
    wake_by(circuit_.now());
  });
}

void InputWatch::watch(Word inputs, Time look_interval) {
  state_.look_interval = look_interval;
  if (inputs == state_.watched) return;
  collect();
  // What was heard of an input that is given up no longer matters.
  for (Change& change : queue_) change.inputs &= inputs;
  state_.levels = (state_.levels & inputs) | (state_.heard & ~inputs);
  bind(inputs & ~std::exchange(state_.watched, inputs));
  if (inputs != 0) return;
  state_.due = kNever;
  alarm_.cancel();
}

void InputWatch::connect(unsigned input, std::optional<Word> hz) {
  const Clock edges(0, 2 * std::int64_t{hz.value_or(0)});
  const bool was_inside = any(state_.inside, bit(input));
  if (was_inside == hz.has_value() && (!hz || edges.hz() == sources_[input].edges.hz())) return;
  collect();
  state_.inside = (state_.inside & ~bit(input)) | when(hz.has_value(), bit(input));
  sources_[input].edges = edges;
  bind(0);
}

void InputWatch::put(unsigned input, bool level) {
  state_.inside |= bit(input);
  if (any(state_.watched, bit(input))) {
    collect();
    hear(circuit_.now(), bit(input), when(level, bit(input)));
    wake_by(circuit_.now());
  } else {
    state_.heard = (state_.heard & ~bit(input)) | when(level, bit(input));
    state_.levels = (state_.levels & ~bit(input)) | when(level, bit(input));
  }
}

std::optional<InputWatch::Change> InputWatch::take() {
  if (state_.taken == queue_.size()) {
    queue_.clear();
    state_.taken = 0;
    collect();
    if (queue_.empty()) return std::nullopt;
  }
  const Change change = queue_[state_.taken++];
  state_.levels ^= change.inputs;
  return change;
}

void InputWatch::copy_state(StateCopier& copier) {
  copier.copy(state_);
  copier.copy(sources_);
  copier.copy_resizable(queue_);
  subscribe();
}

void InputWatch::on_samples(NetMask before, std::span<const Sample> samples) {
  for (const Sample& sample : samples) {
    const NetMask changed = (std::exchange(before, sample.levels) ^ sample.levels) & state_.nets;
    if (changed == 0) continue;
    Word inputs = 0;
    Word levels = 0;
    for (unsigned n = 0; n < sources_.size(); ++n) {
      inputs |= when(sources_[n].net.in(changed), bit(n));
      levels |= when(sources_[n].net.in(sample.levels), bit(n));
    }
    run_clocks(sample.time);
    hear(sample.time, inputs, levels);
    if ((changed & ~circuit_.nets.lagging()) != 0) wake_by(sample.time + delay_);
  }
}

void InputWatch::collect() {
  Nets& nets = circuit_.nets;
  if ((state_.nets & nets.lagging()) != 0) nets.catch_up();
  run_clocks(circuit_.now());
  if (state_.stale || state_.clock_revision != nets.clock_revision()) bind(0);
}

// Finds where each input now comes from.
void InputWatch::bind(Word newly_watched) {
  Nets& nets = circuit_.nets;
  Word levels = state_.heard;
  NetMask wired = 0;
  state_.clocked = 0;
  for (unsigned n = 0; n < inputs_.size(); ++n) {
    Source& source = sources_[n];
    source.net = {};
    if (!any(state_.watched, bit(n))) continue;
    if (!any(state_.inside, bit(n))) {
      const Net net = pins_.routed_net(inputs_[n].signal);
      source.edges = net.in(nets.clocked()) ? nets.clock_on(net) : Clock();
      if (!source.edges.running()) {
        const bool level = pins_.sense(inputs_[n].signal, inputs_[n].unrouted);
        levels = (levels & ~bit(n)) | when(level, bit(n));
        source.net = net;
        wired |= net.mask;
      }
    }
    if (!source.edges.running()) continue;
    state_.clocked |= bit(n);
    source.next_tick = source.edges.ticks_by(circuit_.now()) + 1;
    levels = (levels & ~bit(n)) | when(source.next_tick % 2 == 0, bit(n));
  }
  state_.nets = wired;
  state_.stale = false;
  state_.clock_revision = nets.clock_revision();
  state_.levels = (state_.levels & ~newly_watched) | (levels & newly_watched);
  state_.heard = (state_.heard & ~newly_watched) | (levels & newly_watched);
  hear(circuit_.now(), state_.watched, levels);
  if (state_.levels != state_.heard) wake_by(circuit_.now());
  subscribe();
  plan_look();
}

InputWatch::Change InputWatch::next_clock_edge() const {
  Change first{kNever, 0};
  for (Word left = state_.clocked; left != 0; left &= left - 1) {
    const Source& source = sources_[std::countr_zero(left)];
    const Time time = source.edges.time_of(source.next_tick);
    if (time < first.time) first = {time, left & -left};
  }
  return first;
}

void InputWatch::run_clocks(Time until) {
  for (Change edge = next_clock_edge(); edge.time <= until; edge = next_clock_edge()) {
    const bool rises = sources_[std::countr_zero(edge.inputs)].next_tick++ % 2 == 1;
    hear(edge.time, edge.inputs, when(rises, edge.inputs));
  }
}

void InputWatch::hear(Time time, Word inputs, Word levels) {
  const Word changed = (state_.heard ^ levels) & inputs;
  if (changed == 0) return;
  state_.heard ^= changed;
  queue_.push_back({time, changed});
}

void InputWatch::subscribe() {
  if (subscribed_ == state_.nets) return;
  circuit_.nets.stop_listening(*this);
  subscribed_ = state_.nets;
  if (subscribed_ != 0) circuit_.nets.listen(*this, subscribed_);
}

void InputWatch::wake_by(Time time) {
  state_.due = std::min(state_.due, time);
  alarm_.set_at(state_.due);
}

void InputWatch::plan_look() {
  const Time look = circuit_.now() + state_.look_interval;
  if ((state_.nets & circuit_.nets.lagging()) != 0) wake_by(look);
  if (state_.clocked != 0) wake_by(std::max(look, next_clock_edge().time));
}

}  // namespace ledcade::stm32
