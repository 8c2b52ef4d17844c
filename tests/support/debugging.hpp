#pragma once

#include "emu/debug/debugger.hpp"
#include "tests/support/cabinet.hpp"

namespace ledcade::test {

// The cabinet under the debugger, as the window has it.
struct Debugging : Cabinet {
  explicit Debugging(Runner::Setup setup = {}, const std::string& machine = "cabinet")
      : Cabinet(keeping_past(std::move(setup)), machine) {}

  // With no firmware.
  static Runner::Setup sending(const char* words) {
    return {.machine = {.words = parse_word_list({"words", words})}};
  }
  static Runner::Setup scripted(const char* script) {
    return {.input = parse_input_script({"script", script})};
  }
  static Runner::Setup keeping_past(Runner::Setup setup) {
    setup.keep_past = true;
    return setup;
  }

  // In uneven slices, as a front end would.
  std::optional<Stop> run_for(Time duration) {
    const Time end = runner.now() + duration;
    std::optional<Stop> stop;
    while (!stop && runner.now() < end) {
      stop = debugger.run_until(std::min(end, runner.now() + 3'777 * kMicrosecond));
    }
    return stop;
  }
  Stop step(Debugger::Step kind = Debugger::Step::Transaction) {
    debugger.begin_step(kind);
    return run_for(kSecond).value();
  }

  [[nodiscard]] const History& history() const { return debugger.history(); }

  Debugger debugger{runner};
};

inline std::string summary(const std::optional<Stop>& stop) {
  return stop && stop->entry ? stop->entry->summary() : "nothing";
}

}  // namespace ledcade::test
