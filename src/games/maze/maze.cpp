#include "src/games/maze/maze.hpp"

#include "src/games/maze/maze_art.hpp"

namespace games {
namespace {

constexpr int kRoundsWithWideCorridors = 2;

constexpr std::array kLeftFoot{Note{330, 2}};
constexpr std::array kRightFoot{Note{392, 2}};

// The time that a round allows on top of a faultless run.
int spare_seconds(int round) {
  constexpr std::array kSeconds{24, 16, 22, 18, 15, 12, 10, 8, 7, 6, 5, 4, 3, 2};
  return kSeconds[std::min<std::size_t>(round, kSeconds.size()) - 1];
}

}  // namespace

void Maze::draw_title(Canvas& canvas, int ticks) const {
  draw_maze_title(canvas, ticks);
}

void Maze::draw_art(Canvas& canvas, Band band, int ticks) const {
  draw_sample_mazes(canvas, band, ticks);
}

Reading Maze::autopilot() const {
  return pushing(labyrinth_.way_out_from(walker_.cell()));
}

void Maze::set_up(Context& context) {
  pitch_ = round() <= kRoundsWithWideCorridors ? 3 : 2;
  // The bottom row is the time bar's.
  const Size room{screen().width - 1, screen().height - 2};
  labyrinth_.generate({room.width / pitch_, room.height / pitch_}, context.random);
  corner_ = {0, room.height % pitch_ / 2};
  walker_ = Walker(labyrinth_.start());
  const int spare_ticks = spare_seconds(round()) * kTicksPerSecond * (tall() ? 3 : 2) / 2;
  time_ = TimeBar(labyrinth_.way_length() * Walker::kTicksPerCell + spare_ticks);
}

void Maze::play(Context& context) {
  if (walker_.update(context.input, labyrinth_)) {
    const Point cell = walker_.cell();
    context.sound.play((cell.x + cell.y) % 2 == 0 ? kLeftFoot : kRightFoot);
  }
  time_.run_down(context.sound);
  if (!labyrinth_.size().contains(walker_.cell())) {
    win(context, 10 * round() + time_.seconds_left(), exit(), "FREE!");
  } else if (time_.is_up()) {
    lose(context, "TIME", "UP");
  }
}

void Maze::draw_field(Canvas& canvas) const {
  draw_walls(canvas, labyrinth_, corner_, pitch_);
  if (!playing()) return;
  const int corridor = pitch_ - 1;
  canvas.fill(exit() + Point{blink(ticks(), 30) ? 0 : 1, 0}, {1, corridor}, Colour::Amber);
  // It flickers at first, to be found at a glance.
  const bool flicker = ticks() < kTicksPerSecond && !blink(ticks(), 12);
  canvas.fill(corner_ + Point{1, 1} + walker_.position(pitch_), {corridor, corridor},
              flicker ? canvas.pick(Colour::White, Colour::Amber) : Colour::Red);
  time_.draw(canvas);
}

Point Maze::exit() const {
  return corner_ + labyrinth_.last_cell() * pitch_ + Point{pitch_, 1};
}

}  // namespace games
