#include "tests/support/game_bots.hpp"

#include <algorithm>

namespace ledcade::test {
namespace {

struct Place {
  int x;
  int y;

  [[nodiscard]] int steps_to(Place other) const {
    return std::abs(x - other.x) + std::abs(y - other.y);
  }
};

// From the top left.
std::vector<Place> find_all(const Screen& screen, std::string_view colours, int top, int bottom) {
  std::vector<Place> found;
  for (int y = top; y <= bottom; ++y) {
    for (int x = 0; x < 32; ++x) {
      if (colours.find(screen[y][x]) != std::string_view::npos) found.push_back({x, y});
    }
  }
  return found;
}

int last_row(const Screen& screen) {
  return static_cast<int>(screen.size()) - 1;
}

void play_by_sight(Cabinet& cabinet, int seconds,
                   const std::function<Controls(const Screen&)>& decide) {
  for (int frame = 0; frame < seconds * kFramesPerSecond; ++frame) {
    cabinet.runner.set_controls(decide(cabinet.screen()));
    cabinet.wait_frames(1);
  }
  cabinet.runner.set_controls({});
}

// From the green bat or cannon in the bottom row.
int offset_to(const Screen& screen, int x) {
  const std::vector<Place> own = find_all(screen, "G", last_row(screen), last_row(screen));
  return own.empty() ? 0 : x - own[own.size() / 2].x;
}

Controls steer_snake(const Screen& screen) {
  const auto inside = [&](std::string_view colours) {
    std::vector<Place> found = find_all(screen, colours, 1, last_row(screen) - 1);
    std::erase_if(found, [](Place at) { return at.x == 0 || at.x == 31; });
    return found;
  };
  const std::vector<Place> body = inside("G");
  const std::vector<Place> fruit = inside("R");
  Controls controls;
  int nearest = 1000;
  for (const Place head : inside("Y")) {
    if (fruit.empty() ||
        std::ranges::none_of(body, [&](Place at) { return at.steps_to(head) == 1; }))
      continue;
    for (const Axes push : {Axes{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      const Place next{head.x + push.x, head.y - push.y};
      const char there = screen[next.y][next.x];
      if ((there != '.' && there != 'R') || next.steps_to(fruit[0]) >= nearest) continue;
      nearest = next.steps_to(fruit[0]);
      controls.stick = {push.x * kFullScale, push.y * kFullScale};
    }
  }
  return controls;
}

}  // namespace

void play_snake(Cabinet& cabinet, int seconds) {
  play_by_sight(cabinet, seconds, steer_snake);
}

// By tilt alone.
void play_bricks(Cabinet& cabinet, int seconds) {
  play_by_sight(cabinet, seconds, [](const Screen& screen) {
    const std::vector<Place> balls =
        find_all(screen, "Y", screen.size() > 16 ? 16 : 6, last_row(screen) - 1);
    const int offset = balls.empty() ? 0 : offset_to(screen, balls.back().x);
    return Controls{.tilt = {std::clamp(offset * 200, -600, 600), 0}};
  });
}

void play_invaders(Cabinet& cabinet, int seconds) {
  play_by_sight(cabinet, seconds, [](const Screen& screen) {
    int offset = 32;
    for (const Place alien : find_all(screen, "GR", 3, last_row(screen) / 2)) {
      if (std::abs(offset_to(screen, alien.x)) < std::abs(offset))
        offset = offset_to(screen, alien.x);
    }
    Controls controls{.stick = {std::clamp(offset, -1, 1) * kFullScale, 0}};
    controls.hold(Button::Z, true);
    return controls;
  });
}

// With its left hand on the wall. Only a wall right in front reaches high up the middle of the
// view.
void play_maze3d(Cabinet& cabinet, int seconds) {
  const Time end = cabinet.runner.now() + seconds * kSecond;
  const auto move = [&](Button button, int frames) {
    cabinet.tap(button);
    cabinet.wait_frames(frames);
  };
  for (Button turn = Button::Left;
       cabinet.runner.now() < end && !shows(cabinet.screen(), "FREE!");) {
    move(turn, 10);
    const Screen screen = cabinet.screen();
    const bool blocked = screen[screen.size() / 5][16] != '.';
    move(Button::Up, blocked ? 0 : 15);  // the wall may be the door
    turn = blocked ? Button::Right : Button::Left;
  }
}

}  // namespace ledcade::test
