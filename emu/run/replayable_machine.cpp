#include "emu/run/replayable_machine.hpp"

#include <algorithm>
#include <utility>

namespace ledcade {

ReplayableMachine::ReplayableMachine(const Description& description, Machine::Setup setup,
                                     std::span<const InputEvent> script, const Controls& controls)
    : script_(script),
      machine_(description, with_console(std::move(setup))),
      first_controls_(controls) {
  attach_buses(machine_, buses_);
  state_.next_scripted =
      std::ranges::lower_bound(script, now(), {}, &InputEvent::time) - script.begin();
  apply(controls);
  machine_.circuit().warnings.set_listener([this](const Warning& warning) {
    for (Observer* observer : observers_) observer->on_warning(warning);
  });
  if (machine_.fpga() != nullptr) {
    machine_.fpga()->probes().set_listener([this](Time time, std::size_t index) {
      for (Observer* observer : observers_) observer->on_signal(time, index);
    });
  }
  buses_.set_listener(
      [this](const BusDecoder& bus, BusDecoder::Stage stage, const Transaction& transaction) {
        for (Observer* observer : observers_) observer->on_transaction(bus, stage, transaction);
      });
  built_ = true;
}

void ReplayableMachine::run_until(Time time, std::span<Observer* const> observers) {
  observers_ = observers;
  while (next_input_time() < time) {
    machine_.run_until(next_input_time());
    apply_next_input();
  }
  machine_.run_until(time);
  buses_.reach(now());
  observers_ = {};
}

void ReplayableMachine::end_run(Observer& observer) {
  const std::array observers{&observer};
  observers_ = observers;
  machine_.end_run();
  observers_ = {};
}

void ReplayableMachine::forget_inputs_before(Time time) {
  for (; live_forgotten_ < state_.next_live && live_.front().time < time; ++live_forgotten_) {
    if (const auto* controls = std::get_if<Controls>(&live_.front().input))
      first_controls_ = *controls;
    live_.pop_front();
  }
}

Snapshot ReplayableMachine::save() {
  Snapshot snapshot;
  StateCopier copier = StateCopier::saving_to(snapshot);
  copy_state(copier);
  return snapshot;
}

void ReplayableMachine::restore(const Snapshot& snapshot) {
  StateCopier copier = StateCopier::restoring_from(snapshot);
  copy_state(copier);
}

const Controls& ReplayableMachine::live_controls() const {
  const auto last = std::find_if(live_.rbegin(), live_.rend(), [](const InputEvent& event) {
    return std::holds_alternative<Controls>(event.input);
  });
  return last == live_.rend() ? first_controls_ : std::get<Controls>(last->input);
}

void ReplayableMachine::on_samples(std::size_t bank, NetMask before,
                                   std::span<const Sample> samples) {
  for (Observer* observer : observers_) observer->on_samples(bank, before, samples);
}

// The design's signals are told at once, and must stay in order with the nets.
bool ReplayableMachine::only_observes(NetMask /*nets*/) const {
  return machine_.fpga() == nullptr || machine_.fpga()->probes().signals().empty();
}

Machine::Setup ReplayableMachine::with_console(Machine::Setup setup) {
  setup.console = [this](char character) {
    for (Observer* observer : observers_) observer->on_console(now(), character);
  };
  setup.rtl_output = [this](const std::string& text) {
    if (!built_) first_rtl_output_ += text;
    for (Observer* observer : observers_) observer->on_rtl_output(text);
  };
  return setup;
}

Time ReplayableMachine::next_input_time() const {
  const std::size_t next_live = state_.next_live - live_forgotten_;
  return std::min(following_script() ? script_[state_.next_scripted].time : kNever,
                  next_live < live_.size() ? live_[next_live].time : kNever);
}

void ReplayableMachine::apply_next_input() {
  const bool scripted =
      following_script() && script_[state_.next_scripted].time == next_input_time();
  const InputEvent& event =
      scripted ? script_[state_.next_scripted++] : live_[state_.next_live++ - live_forgotten_];
  for (Observer* observer : observers_) observer->on_input(event);
  if (const auto* controls = std::get_if<Controls>(&event.input)) {
    apply(*controls);
  } else if (const auto* file = std::get_if<CardFile>(&event.input)) {
    machine_.put_on_card(*file);
  } else if (const auto* typing = std::get_if<Typing>(&event.input)) {
    machine_.type(*typing);
  } else {
    machine_.send_by_hand(std::get<Bytes>(event.input));
  }
}

void ReplayableMachine::apply(const Controls& controls) {
  controls_ = controls;
  machine_.set_controls(controls);
}

void ReplayableMachine::copy_state(StateCopier& copier) {
  machine_.copy_state(copier);
  copier.copy(state_);
  controls_.copy_state(copier);
  buses_.copy_state(copier);
}

}  // namespace ledcade
