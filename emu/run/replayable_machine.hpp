// A machine with its decoders and all the input that it has had. From any snapshot it runs the same
// way again, and only the observers that it is given hear of it.
#pragma once

#include <deque>

#include "emu/machine/bus_list.hpp"
#include "emu/machine/input_script.hpp"
#include "emu/run/observer.hpp"

namespace ledcade {

class ReplayableMachine : Pinned {
 public:
  // `script` must outlive it; the events before power-on are past. Throws InputError.
  ReplayableMachine(const Description& description, Machine::Setup setup,
                    std::span<const InputEvent> script, const Controls& controls);

  // An input for a moment takes effect as the machine leaves that moment.
  void run_until(Time time, std::span<Observer* const> observers = {});

  // Lets the chips warn of what has never happened.
  void end_run(Observer& observer);
  // What the design printed as the power came on.
  [[nodiscard]] const std::string& first_rtl_output() const { return first_rtl_output_; }
  // For the present moment; drop any that are still to come first.
  void add_input(Input input) { live_.push_back({now(), std::move(input)}); }
  void drop_inputs_to_come() { live_.resize(state_.next_live - live_forgotten_); }
  // No snapshot from before then may be restored.
  void forget_inputs_before(Time time);

  [[nodiscard]] Snapshot save();
  void restore(const Snapshot& snapshot);

  [[nodiscard]] Time now() const { return machine_.now(); }
  // One for each bank of nets.
  [[nodiscard]] std::vector<Sample> samples() const { return machine_.circuit().last_samples(); }
  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] const Buses& buses() const { return buses_; }
  [[nodiscard]] Sound take_sound() { return machine_.take_sound(); }

  [[nodiscard]] const Controls& controls() const { return controls_; }
  // The last that came from add_input(), not from the script.
  [[nodiscard]] const Controls& live_controls() const;
  [[nodiscard]] bool following_script() const { return state_.next_scripted < script_.size(); }

 private:
  friend class BankTaps<ReplayableMachine>;
  struct State {
    std::size_t next_scripted = 0;
    std::size_t next_live = 0;
  };

  void on_samples(std::size_t bank, NetMask before, std::span<const Sample> samples);
  [[nodiscard]] bool only_observes(NetMask nets) const;
  [[nodiscard]] Machine::Setup with_console(Machine::Setup setup);
  [[nodiscard]] Time next_input_time() const;
  void apply_next_input();
  void apply(const Controls& controls);
  void copy_state(StateCopier& copier);

  std::span<const InputEvent> script_;
  std::span<Observer* const> observers_;
  std::string first_rtl_output_;
  bool built_ = false;
  Machine machine_;
  Buses buses_{machine_.circuit()};
  BankTaps<ReplayableMachine> taps_{*this, machine_.circuit()};
  Controls controls_;
  Controls first_controls_;
  std::deque<InputEvent> live_;
  std::size_t live_forgotten_ = 0;
  State state_;
};

}  // namespace ledcade
