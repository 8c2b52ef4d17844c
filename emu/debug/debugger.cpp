#include "emu/debug/debugger.hpp"

#include <algorithm>

namespace ledcade {

Debugger::Debugger(Runner& runner) : runner_(runner), finder_(runner) {
  runner.set_observers(&history_, &waveform_);
}

std::optional<Stop> Debugger::run_until(Time time) {
  std::optional<Stop> stop;
  while (!stop && runner_.now() < time && !runner_.machine().ended()) {
    const Time limit = std::min(time, runner_.prepare_to_run());
    if (goal_ || std::ranges::any_of(breakpoints_, &Breakpoint::enabled)) {
      stop = finder_.find(limit, breakpoints_, goal_.value_or(Goal{}));
    }
    runner_.run_until(stop ? stop->time : limit);
  }
  runner_.forget_before(
      std::max(history_.complete_since(), runner_.furthest() - History::kLongestSpan));
  if (stop) goal_.reset();
  return stop;
}

bool Debugger::can_step(Step step) const {
  const Machine& machine = runner_.machine();
  if (machine.ended()) return false;
  if (step == Step::FpgaClock)
    return machine.fpga() != nullptr && machine.fpga()->next_rise() != kNever;
  return step == Step::Frame || stepped_bus() != nullptr;
}

void Debugger::begin_step(Step step) {
  if (!can_step(step)) return;
  const Clock& frames = runner_.frames();
  switch (step) {
    case Step::Transaction:
      goal_ = {
          .settling = [name = stepped_bus()->name()](const BusDecoder& bus, const Transaction&) {
            return bus.name() == name;
          }};
      break;
    case Step::Bit: {
      // With no clock, the next edge is the nearest thing to a bit.
      const BusDecoder::Identity& bus = stepped_bus()->identity();
      const NetMask edges = bus.clock.wired() ? bus.clock.mask : bus.nets;
      goal_ = {.edges = {{.bank = bus.bank,
                          .rising = bus.takes_bit_on_fall ? 0 : edges,
                          .falling = bus.takes_bit_on_fall || !bus.clock.wired() ? edges : 0}}};
      break;
    }
    case Step::FpgaClock: goal_ = {.time = runner_.machine().fpga()->next_rise()}; break;
    case Step::Frame: goal_ = {.time = frames.time_of(frames.ticks_by(runner_.now()) + 1)}; break;
  }
}

Stop Debugger::step_back() {
  const std::optional<History::Id> id = history_.last_settled_by(runner_.now() - 1, stepped_bus());
  if (id && history_[*id].moment() >= runner_.earliest()) return jump_to(*id);
  goal_.reset();
  runner_.go_to(runner_.earliest());
  return {runner_.now()};
}

Stop Debugger::jump_to(History::Id id) {
  goal_.reset();
  runner_.go_to(history_[id].moment());
  return {runner_.now(), "", history_[id]};
}

void Debugger::send(const Bytes& word, bool then_stop) {
  runner_.intervene(word);
  if (!then_stop) return;
  goal_ = {.settling = [this](const BusDecoder& bus, const Transaction& transaction) {
    return bus.identity().role == BusDecoder::Role::Link &&
           transaction.start == runner_.machine().sender()->began_by_hand();
  }};
}

Time Debugger::next_activity(Time limit) {
  Goal goal;
  for (const BusDecoder* bus : runner_.replayable().buses().listed()) {
    const BusDecoder::Identity& identity = bus->identity();
    if (bus == stepped_bus() || identity.role == BusDecoder::Role::Display)
      goal.edges.push_back({identity.bank, identity.nets, identity.nets});
  }
  // In growing strides, as on a busy bus the next edge is very near.
  StopFinder finder(runner_);
  for (Time stride = 10 * kMicrosecond;; stride *= 30) {
    const Time until = std::min(limit, runner_.now() + stride);
    if (const std::optional<Stop> edge = finder.find(until, {}, goal)) return edge->time;
    if (until == limit) return limit;
  }
}

const BusDecoder* Debugger::stepped_bus() const {
  const std::vector<const BusDecoder*>& buses = runner_.replayable().buses().listed();
  const auto chosen = std::ranges::find(buses, stepped_bus_, &BusDecoder::name);
  if (chosen != buses.end()) return *chosen;
  return buses.empty() ? nullptr : buses.front();
}

}  // namespace ledcade
