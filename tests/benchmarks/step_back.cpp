// How long going back takes after ten minutes of play. It takes a machine's name, and then
// --no-skip.

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <random>

#include "emu/debug/debugger.hpp"
#include "emu/machine/built_in.hpp"

namespace ledcade {
namespace {

constexpr Time kPlay = 600 * kSecond;
constexpr int kTries = 500;

// Wanders about the maze, and presses Z now and then to start the next game.
void play(Debugger& debugger, std::mt19937& random) {
  Runner& runner = debugger.runner();
  for (int turn = 1; runner.now() < kPlay; ++turn) {
    Controls controls;
    controls.hold(Button::Z, turn % 4 == 0);
    if (turn > 8) controls.hold(static_cast<Button>(random() % 4), true);
    runner.set_controls(controls);
    debugger.run_until(runner.now() + 150 * kMillisecond);
  }
}

void report(const char* name, const std::function<void()>& action) {
  std::vector<double> taken;
  for (int n = 0; n < kTries; ++n) {
    const auto started = std::chrono::steady_clock::now();
    action();
    taken.push_back(
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started)
            .count());
  }
  std::ranges::sort(taken);
  fmt::print("{}: median {:.2f} ms, longest {:.2f} ms of {}\n", name, taken[kTries / 2],
             taken.back(), kTries);
}

}  // namespace
}  // namespace ledcade

int main(int count, char** words) {
  using namespace ledcade;
  const bool no_skip = count > 2 && std::string_view(words[2]) == "--no-skip";
  Messages messages(stderr);
  Runner runner(find_machine(count > 1 ? words[1] : "cabinet"),
                {.machine = {.skip_idle = !no_skip}, .keep_past = true}, messages);
  Debugger debugger(runner);
  std::mt19937 random(1);
  play(debugger, random);

  const History& history = debugger.history();
  const History::Id entries = history.end() - history.begin();
  fmt::print("history: {} transactions over {}\n", entries,
             format_duration(runner.now() - runner.earliest()));
  report("step back", [&] { debugger.step_back(); });
  report("jump anywhere",
         [&] { debugger.jump_to(history.begin() + static_cast<History::Id>(random() % entries)); });
}
