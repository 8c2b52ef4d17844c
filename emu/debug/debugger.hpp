// Run control: breakpoints, steps and going back. It needs no window.
#pragma once

#include "emu/debug/stop_finder.hpp"
#include "emu/debug/waveform.hpp"

namespace ledcade {

class Debugger : Pinned {
 public:
  enum class Step : std::uint8_t { Transaction, Bit, FpgaClock, Frame };

  explicit Debugger(Runner& runner);
  ~Debugger() { runner_.set_observers(nullptr, nullptr); }

  // Stops short at a breakpoint or at the end of a step, and says why.
  std::optional<Stop> run_until(Time time);

  // A step is a goal for run_until(), as the machine may take any time to get there.
  [[nodiscard]] bool can_step(Step step) const;
  void begin_step(Step step);
  void cancel_step() { goal_.reset(); }
  [[nodiscard]] bool stepping() const { return goal_.has_value(); }

  // These need a runner that keeps its past. With no earlier transaction, it goes to the start.
  Stop step_back();
  Stop jump_to(History::Id id);

  // Sends it on the link, which drops the future. With `then_stop`, that is also a step.
  void send(const Bytes& word, bool then_stop);

  // When a net of the stepped bus or the display's next moves; `limit` if not before.
  [[nodiscard]] Time next_activity(Time limit);

  // The bus whose transactions and bits are stepped: at first the link, or else the display's.
  // Null if the machine has none.
  [[nodiscard]] const BusDecoder* stepped_bus() const;
  void step_on(const BusDecoder& bus) { stepped_bus_ = bus.name(); }

  // Throws InputError.
  void add_breakpoint(std::string_view expression) {
    breakpoints_.emplace_back(expression, runner_.replayable());
  }
  [[nodiscard]] std::vector<Breakpoint>& breakpoints() { return breakpoints_; }

  [[nodiscard]] const History& history() const { return history_; }
  [[nodiscard]] Waveform& waveform() { return waveform_; }
  [[nodiscard]] Runner& runner() { return runner_; }

 private:
  Runner& runner_;
  History history_;
  Waveform waveform_;
  StopFinder finder_;
  std::vector<Breakpoint> breakpoints_;
  std::optional<Goal> goal_;
  std::string stepped_bus_;
};

}  // namespace ledcade
