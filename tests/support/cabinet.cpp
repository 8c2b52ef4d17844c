#include "tests/support/cabinet.hpp"

namespace ledcade::test {

Cabinet::Cabinet(Runner::Setup setup, const std::string& machine)
    : runner(find_machine(machine), std::move(setup), messages) {}

void Cabinet::wait_frames(int count) {
  runner.run_until(runner.frames().time_of(runner.frames().ticks_by(runner.now()) + count));
}

void Cabinet::tap(Button button) {
  for (const bool down : {true, false}) {
    Controls controls;
    controls.hold(button, down);
    runner.set_controls(controls);
    wait_frames(2);
  }
}

bool Cabinet::wait_for(const std::function<bool(const Screen&)>& condition, int seconds) {
  for (int frame = 0; frame < seconds * kFramesPerSecond; frame += 2) {
    if (condition(screen())) return true;
    wait_frames(2);
  }
  return false;
}

bool Cabinet::wait_for_text(std::string_view text, int seconds) {
  return wait_for([&](const Screen& now) { return shows(now, text); }, seconds);
}

void Cabinet::start_maze() {
  wait_frames(10);
  tap(Button::Z);
  tap(Button::Z);
}

std::optional<MazeSight> Cabinet::solve_round() {
  std::optional<MazeSight> first;
  if (!wait_for([&](const Screen& now) { return (first = look_at_maze(now)).has_value(); }, 6)) {
    return std::nullopt;
  }
  // It follows the way with the analogue stick, and looks again at each frame.
  constexpr std::array<Axes, 4> kPushes{{{0, 900}, {0, -900}, {-900, 0}, {900, 0}}};
  for (int unseen = 0; unseen < 20;) {
    const std::optional<MazeSight> sight = look_at_maze(screen());
    unseen = sight ? 0 : unseen + 1;
    runner.set_controls({.stick = sight ? kPushes[static_cast<int>(sight->way[0])] : Axes{}});
    wait_frames(1);
  }
  return wait_for_text("FREE!", 2) ? first : std::nullopt;
}

}  // namespace ledcade::test
