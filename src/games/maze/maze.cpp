#include "src/games/maze/maze.hpp"

#include <algorithm>

#include "src/games/font.hpp"
#include "src/games/maze/maze_art.hpp"

namespace games {
namespace {

constexpr int kRoundsWithWideCorridors = 2;
constexpr int kHurryTicks = 5 * kTicksPerSecond;
constexpr int kWipeTicks = 40;
constexpr int kEscapedTicks = 130;
constexpr int kCrumbleTicks = 70;
constexpr int kTimeUpTicks = 150;

constexpr std::array kLeftFoot{Note{330, 2}};
constexpr std::array kRightFoot{Note{392, 2}};
constexpr std::array kHurryBeep{Note{1319, 4}};
constexpr std::array kEscapeTune{Note{659, 5}, Note{784, 5},  Note{988, 5},
                                 Note{880, 5}, Note{1175, 5}, Note{1568, 16}};
constexpr std::array kTimeUpTune{Note{370, 12}, Note{311, 12}, Note{262, 12},
                                 Note{220, 12}, Note{0, 4},    Note{147, 28}};

// The time that a round allows on top of a faultless run.
int spare_seconds(int round) {
  constexpr std::array kSeconds{24, 16, 22, 18, 15, 12, 10, 8, 7, 6, 5, 4, 3, 2};
  return kSeconds[std::min<std::size_t>(round, kSeconds.size()) - 1];
}

}  // namespace

void Maze::draw_preview(Canvas& canvas, int ticks) const {
  draw_maze_preview(canvas, ticks);
}

void Maze::draw_title(Canvas& canvas, int ticks) const {
  draw_maze_title(canvas, ticks);
}

void Maze::start_round(int round, Context& context) {
  if (round == 1) score_ = 0;
  round_ = round;
  pitch_ = round <= kRoundsWithWideCorridors ? 3 : 2;
  // The bottom row is the time bar's.
  const Size room{context.screen.width - 1, context.screen.height - 2};
  labyrinth_.generate({room.width / pitch_, room.height / pitch_}, context.random);
  corner_ = {0, room.height % pitch_ / 2};
  walker_ = Walker(labyrinth_.start());
  ticks_allowed_ =
      labyrinth_.way_length() * Walker::kTicksPerCell + spare_seconds(round) * kTicksPerSecond;
  phase_ = Phase::Running;
  ticks_ = 0;
}

Game::Status Maze::update(Context& context) {
  ++ticks_;
  if (phase_ == Phase::Running) run(context);
  if (phase_ == Phase::Escaped && ticks_ == kEscapedTicks) return Status::RoundWon;
  if (phase_ == Phase::TimeUp && ticks_ == kTimeUpTicks) return Status::Over;
  return Status::Playing;
}

void Maze::run(Context& context) {
  if (walker_.update(context.input, labyrinth_)) {
    const Point cell = walker_.cell();
    context.sound.play((cell.x + cell.y) % 2 == 0 ? kLeftFoot : kRightFoot);
  }
  const int ticks_left = ticks_allowed_ - ticks_;
  if (!labyrinth_.size().contains(walker_.cell())) {
    points_won_ = 10 * round_ + ticks_left / kTicksPerSecond;
    score_ += points_won_;
    context.sound.play(kEscapeTune);
    phase_ = Phase::Escaped;
    ticks_ = 0;
  } else if (ticks_left == 0) {
    context.sound.play(kTimeUpTune);
    phase_ = Phase::TimeUp;
    ticks_ = 0;
  } else if (ticks_left <= kHurryTicks && ticks_left % kTicksPerSecond == 0) {
    context.sound.play(kHurryBeep);
  }
}

void Maze::draw(Canvas& canvas) const {
  switch (phase_) {
    case Phase::Running: draw_running(canvas); break;
    case Phase::Escaped: draw_escaped(canvas); break;
    case Phase::TimeUp: draw_time_up(canvas); break;
  }
}

void Maze::draw_running(Canvas& canvas) const {
  const int corridor = pitch_ - 1;
  draw_walls(canvas, Colour::Green);
  canvas.fill(exit() + Point{blink(ticks_, 30) ? 0 : 1, 0}, {1, corridor}, Colour::Amber);
  // It flickers at first, to be found at a glance.
  const bool flicker = ticks_ < kTicksPerSecond && !blink(ticks_, 12);
  canvas.fill(corner_ + Point{1, 1} + walker_.position(pitch_), {corridor, corridor},
              flicker ? Colour::Amber : Colour::Red);

  const int ticks_left = ticks_allowed_ - ticks_;
  const int length = (ticks_left * canvas.width() + ticks_allowed_ - 1) / ticks_allowed_;
  const bool alarm = ticks_left <= kHurryTicks && !blink(ticks_left, kTicksPerSecond / 2);
  canvas.fill({0, canvas.height() - 1}, {length, 1}, alarm ? Colour::Red : Colour::Amber);
}

void Maze::draw_escaped(Canvas& canvas) const {
  if (ticks_ < kWipeTicks) {
    draw_walls(canvas, Colour::Green);
    wipe_with_rings(canvas, exit(), ticks_ * (canvas.width() + canvas.height()) / kWipeTicks);
    return;
  }
  const std::uint32_t counted = std::min<std::uint32_t>(2 * (ticks_ - kWipeTicks), points_won_);
  draw_two_lines(canvas, "FREE!", Colour::Green, NumberText(score_ - points_won_ + counted),
                 Colour::Amber);
}

void Maze::draw_time_up(Canvas& canvas) const {
  if (ticks_ < kCrumbleTicks) {
    draw_walls(canvas, Colour::Red);
    crumble(canvas, ticks_);
  } else {
    draw_two_lines(canvas, "TIME", Colour::Red, "UP", Colour::Red);
  }
}

void Maze::draw_walls(Canvas& canvas, Colour colour) const {
  const Size cells = labyrinth_.size();
  canvas.fill(corner_, {cells.width * pitch_ + 1, 1}, colour);
  canvas.fill(corner_, {1, cells.height * pitch_ + 1}, colour);
  for (int y = 0; y < cells.height; ++y) {
    for (int x = 0; x < cells.width; ++x) {
      const Point origin = corner_ + Point{x, y} * pitch_;
      if (!labyrinth_.open({x, y}, Key::Right)) {
        canvas.fill(origin + Point{pitch_, 0}, {1, pitch_ + 1}, colour);
      }
      if (!labyrinth_.open({x, y}, Key::Down)) {
        canvas.fill(origin + Point{0, pitch_}, {pitch_ + 1, 1}, colour);
      }
    }
  }
}

Point Maze::exit() const {
  return corner_ + labyrinth_.last_cell() * pitch_ + Point{pitch_, 1};
}

}  // namespace games
