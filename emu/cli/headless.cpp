#include "emu/cli/headless.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace ledcade {
namespace {

// Short enough to notice an interruption at once.
constexpr Time kSlice = 10 * kMillisecond;

// A stop that is about no transaction is shown with the last one before it.
void print_stop(const Stop& stop, const Debugger& debugger) {
  fmt::print("break at {}: {}\n", format_moment(stop.time), stop.reason);
  const History& history = debugger.history();
  if (!stop.entry && history.begin() == history.end()) return;
  const Entry& entry = stop.entry ? *stop.entry : history[history.end() - 1];
  fmt::print("{}{} {}\n", stop.entry ? "" : "after ", format_moment(entry.transaction.start),
             entry.summary());
}

bool is_over(const Runner& runner, Time end) {
  const Machine& machine = runner.machine();
  const bool all_sent =
      end == kNever && machine.sender() != nullptr && machine.sender()->finished_at();
  return runner.now() >= std::min(end, kLongestRun) || all_sent || machine.ended() ||
         machine.fault();
}

}  // namespace

void run_headless(Runner& runner, const HeadlessOptions& options) {
  const auto started = std::chrono::steady_clock::now();
  const auto slice = static_cast<Time>(kSlice * std::min(options.speed.value_or(1), 1.0));
  while (!is_over(runner, options.end)) {
    const Time target = std::min(runner.now() + slice, options.end);
    if (options.debugger == nullptr) {
      runner.run_until(target);
    } else if (const std::optional<Stop> stop = options.debugger->run_until(target)) {
      print_stop(*stop, *options.debugger);
      return;
    }
    if (options.speed) {
      std::this_thread::sleep_until(
          started + std::chrono::duration<double>(to_seconds(runner.now()) / *options.speed));
    }
    if (options.interrupted()) {
      runner.messages().fail(fmt::format("interrupted at {}", format_moment(runner.now())));
      return;
    }
  }
  if (options.debugger != nullptr) runner.messages().tell("the run ended with no breakpoint hit");
}

}  // namespace ledcade
