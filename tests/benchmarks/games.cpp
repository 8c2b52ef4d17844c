// How fast each game runs on each machine, as the menu's demo plays it.

#include <fmt/core.h>

#include <chrono>

#include "emu/machine/built_in.hpp"
#include "emu/run/runner.hpp"

namespace ledcade {
namespace {

constexpr Time kDemoBegun = 18 * kSecond;
constexpr Time kMeasured = 8 * kSecond;

double times_real_time(const Description& machine, int place_in_menu, bool skip_idle) {
  Runner::Setup setup{.machine = {.skip_idle = skip_idle}};
  for (int tap = 1; tap <= 2 * place_in_menu; ++tap) {
    setup.input.events.push_back(
        {tap * kSecond / 10, Controls{.stick = {tap % 2 * kFullScale, 0}}});
  }
  Messages messages(stderr);
  Runner runner(machine, setup, messages);
  runner.run_until(kDemoBegun);
  const auto started = std::chrono::steady_clock::now();
  runner.run_until(kDemoBegun + kMeasured);
  return to_seconds(kMeasured) /
         std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

}  // namespace
}  // namespace ledcade

int main() {
  using namespace ledcade;
  for (const Description& machine : built_in_machines()) {
    for (int place = 0; place < std::ssize(machine.games); ++place) {
      fmt::print("{:<8} {:<9} {:6.1f} times real time, {:4.1f} with --no-skip\n", machine.name,
                 machine.games[place], times_real_time(machine, place, true),
                 times_real_time(machine, place, false));
    }
  }
}
