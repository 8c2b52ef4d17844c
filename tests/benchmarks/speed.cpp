// speed_benchmark BASELINES MACHINE...: how fast each machine plays. scripts/benchmark builds the
// baselines, and runs this.

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>

#include "emu/host/child_process.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/run/runner.hpp"

namespace ledcade {
namespace {

constexpr Time kMenuDemoBegun = 18 * kSecond;
constexpr Time kScriptBegun = 2 * kSecond;
constexpr Time kMeasured = 8 * kSecond;

struct Play {
  std::string name;
  InputScript input;
  Time begun;
};

// Each game as the menu's demo plays it, or else the machine's demo script.
std::vector<Play> plays_of(const Description& machine) {
  if (machine.games.empty()) {
    const std::string script =
        fmt::format(LEDCADE_SOURCE_FOLDER "/assets/demos/{}.txt", machine.name);
    return {{machine.name, read_input_script(script), kScriptBegun}};
  }
  std::vector<Play> plays;
  InputScript browsing;
  for (const std::string& game : machine.games) {
    plays.push_back({fmt::format("{} {}", machine.name, game), browsing, kMenuDemoBegun});
    for (const int push : {kFullScale, 0})
      browsing.events.push_back(
          {(std::ssize(browsing.events) + 1) * kSecond / 10, Controls{.stick = {push, 0}}});
  }
  return plays;
}

// In a process of its own, so that each play has its own peak memory.
void in_child(const std::function<void()>& work) {
  static_cast<void>(std::fflush(stdout));
  if (fork() == 0) {
    work();
    static_cast<void>(std::fflush(stdout));
    _exit(0);
  }
  int status = 0;
  if (wait(&status) < 0 || status != 0) _exit(1);
}

struct Speed {
  double times_real_time;
  double simulated_megahertz;
};

Speed measure(const Description& machine, const Play& play, bool skip) {
  Messages messages(stderr);
  Runner runner(machine, {.machine = {.skip_idle = skip}, .input = play.input}, messages);
  runner.run_until(play.begun);
  const std::int64_t cycles = runner.machine().fpga()->cycles().simulated;
  const auto started = std::chrono::steady_clock::now();
  while (runner.now() < play.begun + kMeasured) runner.run_until(runner.now() + 10 * kMillisecond);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
  return {to_seconds(kMeasured) / taken.count(),
          static_cast<double>(runner.machine().fpga()->cycles().simulated - cycles) /
              taken.count() / 1e6};
}

void report(const Description& machine, const Play& play, double baseline) {
  const Speed skipping = measure(machine, play, true);
  const Speed whole = measure(machine, play, false);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  fmt::print("| {} | {:.1f} | {:.1f} | {:.0f} | {:.0f} | {:.2f} | {:.1f} | {:.1f} |\n", play.name,
             skipping.times_real_time, whole.times_real_time, whole.simulated_megahertz,
             static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, baseline,
             skipping.times_real_time / baseline, whole.times_real_time / baseline);
}

}  // namespace
}  // namespace ledcade

int main(int count, char** words) {
  using namespace ledcade;
  if (count < 3) return 2;
  fmt::print(
      "| In play | Times real time | With `--no-skip` | Its MHz | Peak MB | Baseline | Ratio | "
      "Ratio with `--no-skip` |\n|---|---|---|---|---|---|---|---|\n");
  for (const char* name : std::span(words, count).subspan(2)) {
    const Description machine = find_machine(name);
    const double baseline =
        std::stod(ChildProcess({fmt::format("{}/{}/Vdesign", words[1], name)}).wait().output);
    for (const Play& play : plays_of(machine)) in_child([&] { report(machine, play, baseline); });
  }
}
