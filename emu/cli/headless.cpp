#include "emu/cli/headless.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace ledcade {

void run_headless(Runner& runner, const HeadlessOptions& options) {
  using HostClock = std::chrono::steady_clock;
  const HostClock::time_point started = HostClock::now();
  // Short enough, on the host's clock too, to notice an interruption at once.
  const auto slice =
      static_cast<Time>(10 * kMillisecond * std::min(options.speed.value_or(1), 1.0));
  const auto all_sent = [&] {
    const LinkSender* sender = runner.machine().sender();
    return options.end == kNever && sender != nullptr && sender->finished_at();
  };
  const Time end = std::min(options.end, kLongestRun);
  do {
    runner.run_until(std::min(runner.now() + slice, end));
    if (options.speed) {
      std::this_thread::sleep_until(
          started + std::chrono::duration<double>(to_seconds(runner.now()) / *options.speed));
    }
    if (options.interrupted()) {
      runner.messages().fail(fmt::format("interrupted at {}", format_moment(runner.now())));
      return;
    }
  } while (runner.now() < end && !all_sent() && !runner.machine().fault());
}

}  // namespace ledcade
