#include "emu/cli/headless.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "emu/core/host_time.hpp"

namespace ledcade {
namespace {

constexpr Seconds kProgressInterval{0.2};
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
  const Time sent_at =
      machine.sender() != nullptr ? machine.sender()->finished_at().value_or(kNever) : kNever;
  const Time lag = machine.display() != nullptr ? machine.display()->lag() : 0;
  const bool all_sent = end == kNever && runner.now() - lag >= sent_at;
  const bool reset_may_come = machine.mcu() != nullptr && machine.mcu()->reset_pin_wired() &&
                              runner.replayable().following_script();
  return runner.now() >= std::min(end, kLongestRun) || all_sent || machine.ended() ||
         (machine.fault() && !runner.power_cycle_to_come() && !reset_may_come);
}

std::string progress(Time now, Time end, Time video, Seconds taken) {
  std::string done = fmt::format("Recording: {:.1f} s of video, at {:.1f} times real time",
                                 to_seconds(video), to_seconds(video) / taken.count());
  if (end == kNever) return done;
  const double share = to_seconds(now) / to_seconds(end);
  return fmt::format("{}; {:.0f}% done, {:.0f} s left", done, 100 * share,
                     taken.count() * (1 / share - 1));
}

}  // namespace

std::optional<Stop> run_headless(Runner& runner, Recorder& recorder,
                                 const HeadlessOptions& options) {
  const auto started = std::chrono::steady_clock::now();
  Seconds progress_due(0);
  const auto slice = static_cast<Time>(
      kSlice * std::min(options.speed.value_or(1), 1 / static_cast<double>(options.slowdown)));
  while (!is_over(runner, options.end)) {
    const Time target = std::min(runner.now() + slice, options.end);
    if (options.debugger == nullptr) {
      runner.run_until(target);
    } else if (std::optional<Stop> stop = options.debugger->run_until(target)) {
      runner.messages().show_progress("");
      print_stop(*stop, *options.debugger);
      return stop;
    }
    recorder.look_after();
    if (const std::optional<Time> video = recorder.length()) {
      if (const Seconds taken = std::chrono::steady_clock::now() - started; taken >= progress_due) {
        runner.messages().show_progress(progress(runner.now(), options.end, *video, taken));
        progress_due = taken + kProgressInterval;
      }
    }
    if (options.speed)
      std::this_thread::sleep_until(started + Seconds(to_seconds(runner.now()) / *options.speed));
    if (options.interrupted()) {
      runner.messages().fail(fmt::format("interrupted at {}", format_moment(runner.now())));
      return std::nullopt;
    }
  }
  if (options.debugger != nullptr && !options.debugger->breakpoints().empty())
    runner.messages().tell("the run ended with no breakpoint hit");
  return std::nullopt;
}

}  // namespace ledcade
