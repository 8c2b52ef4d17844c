#include "src/games/snake/snake.hpp"

#include <bit>

namespace games {
namespace {

constexpr int kFruitPerRound = 8;
constexpr int kFirstLength = 4;
constexpr int kFruitPerTreat = 3;
constexpr int kMovesToReachTreat = 12;  // on top of the shortest way

constexpr std::array kMunch{Note{523, 2}, Note{784, 2}, Note{1047, 3}};
constexpr std::array kTreatComes{Note{1319, 3}, Note{0, 2}, Note{1319, 3}, Note{1760, 4}};
constexpr std::array kTreatEaten{Note{784, 3}, Note{1047, 3}, Note{1319, 3}, Note{1568, 3},
                                 Note{2093, 6}};
constexpr std::array kTurnClick{Note{196, 1}};

int ticks_per_move(int round) {
  constexpr std::array kTicks{8, 7, 7, 6, 6, 5, 5, 5, 4, 4, 4, 3};
  return kTicks[std::min<std::size_t>(round, kTicks.size()) - 1];
}

// `place` counts from the head.
Colour scale_colour(const Canvas& canvas, int place, int length) {
  if (place == 0) return canvas.pick(Colour{0xE0FF40}, Colour::Amber);
  return canvas.pick(mixed(Colour{0x20FF10}, Colour{0x00A0A0}, 256 * place / length),
                     Colour::Green);
}

}  // namespace

// Just before each move, the nearest way to the fruit that leaves it room.
Reading Snake::autopilot() const {
  if (ticks_to_move_ != 1) return {};
  const Point goal = treat_ticks_ > 0 ? treat_ : fruit_;
  Key best = heading_;
  int least_cost = 100'000;
  for (const Key direction : kDirections) {
    const Point next = body_[0] + step_of(direction);
    if (!is_free(next)) continue;
    const int cost = 2 * steps_between(next, goal) + (direction == heading_ ? 0 : 1) +
                     100 * std::max(0, length_ - room_from(next));
    if (cost >= least_cost) continue;
    best = direction;
    least_cost = cost;
  }
  return pushing(best);
}

// The free pixels within a dozen steps, and some more.
int Snake::room_from(Point start) const {
  Rows taken = walls_;
  for (int n = 0; n < length_; ++n) taken[body_[n].y] |= 1U << body_[n].x;
  Rows reached{};
  reached[start.y] = 1U << start.x;
  for (int pass = 0; pass < 12; ++pass) {
    for (int y = 1; y < screen().height - 1; ++y) {
      reached[y] =
          (reached[y] | reached[y] << 1 | reached[y] >> 1 | reached[y - 1] | reached[y + 1]) &
          ~taken[y];
    }
  }
  int room = 0;
  for (const std::uint32_t row : reached) room += std::popcount(row);
  return room;
}

void Snake::set_up(Context& context) {
  walls_ = {};
  for (int y = 0; y < screen().height; ++y) {
    for (int x = 0; x < screen().width; ++x) walls_[y] |= (plan_has_wall({x, y}) ? 1U : 0U) << x;
  }
  length_ = kFirstLength;
  for (int n = 0; n < length_; ++n) body_[n] = {1 + length_ - n, screen().height / 2};
  growth_due_ = std::min(2 * (round() - 1), 20);
  heading_ = Key::Right;
  turns_waiting_ = 0;
  ticks_to_move_ = kTicksPerSecond / 2;
  eaten_ = treat_ticks_ = 0;
  fruit_ = free_place(context.random);
}

void Snake::play(Context& context) {
  for (const Key direction : kDirections) {
    // A stick that is already pushed as the round begins counts too.
    if (context.input.pressed(direction) || (ticks() == 1 && context.input.held(direction)))
      queue_turn(direction);
  }
  treat_ticks_ = std::max(0, treat_ticks_ - 1);
  ticks_to_move_ -= context.input.held(Key::Z) ? 2 : 1;
  if (ticks_to_move_ > 0) return;
  ticks_to_move_ = ticks_per_move(round());
  move(context);
}

void Snake::queue_turn(Key direction) {
  const Key last = turns_waiting_ == 0 ? heading_ : turns_[turns_waiting_ - 1];
  if (direction != last && direction != opposite(last) && turns_waiting_ < turns_.size())
    turns_[turns_waiting_++] = direction;
}

void Snake::move(Context& context) {
  if (turns_waiting_ > 0) {
    heading_ = turns_[0];
    turns_[0] = turns_[1];
    --turns_waiting_;
    context.sound.play_if_silent(kTurnClick);
  }
  const Point next = body_[0] + step_of(heading_);
  const bool tail_makes_room = growth_due_ == 0 && next == body_[length_ - 1];
  if (!is_free(next) && !tail_makes_room) {
    lose(context);
    return;
  }
  if (growth_due_ > 0) {
    --growth_due_;
    ++length_;
  }
  std::copy_backward(body_.begin(), body_.begin() + length_ - 1, body_.begin() + length_);
  body_[0] = next;
  eat(context);
}

void Snake::eat(Context& context) {
  if (treat_ticks_ > 0 && body_[0] == treat_) {
    treat_ticks_ = 0;
    add_points(5 * round());
    context.sound.play(kTreatEaten);
  }
  if (body_[0] != fruit_) return;
  add_points(round());
  if (++eaten_ == kFruitPerRound) {
    win(context, 10 * round(), fruit_);
    return;
  }
  context.sound.play(kMunch);
  growth_due_ += tall() ? 5 : 3;
  fruit_ = free_place(context.random);
  if (eaten_ % kFruitPerTreat != 0) return;
  treat_ = free_place(context.random);
  treat_ticks_ = (steps_between(body_[0], treat_) + kMovesToReachTreat) * ticks_per_move(round());
  context.sound.play(kTreatComes);
}

// After round 1, three layouts take turns. Each is alike in all four quarters, and leaves the
// middle rows, where the snake starts, free.
bool Snake::plan_has_wall(Point at) const {
  const int x = std::min(at.x, screen().width - 1 - at.x);
  const int y = std::min(at.y, screen().height - 1 - at.y);
  if (x <= 0 || y <= 0) return true;
  if (round() == 1) return false;
  const int quarter = screen().height / 4;
  switch (round() % 3) {
    case 2: return y == quarter && x >= 9;
    case 0: return (x == 6 || x == 13) && y >= quarter - 1 && y <= quarter * 3 / 2 - 1;
    default:
      return (y == quarter && x >= 5 && x <= 11) || (x == 5 && y >= quarter && y < 2 * quarter - 2);
  }
}

bool Snake::is_free(Point at) const {
  return !is_wall(at) &&
         std::find(body_.begin(), body_.begin() + length_, at) == body_.begin() + length_;
}

Point Snake::free_place(Random& random) const {
  while (true) {
    const Point at{random.below(screen().width), random.below(screen().height)};
    if (is_free(at) && at != fruit_ && at != treat_ && steps_between(at, body_[0]) > 3) return at;
  }
}

void Snake::draw_field(Canvas& canvas) const {
  for (int y = 0; y < canvas.height(); ++y) {
    const Colour wall =
        canvas.pick(mixed(Colour{0x2038E0}, Colour{0x7018C0}, 8 * y), Colour::Amber);
    for (int x = 0; x < canvas.width(); ++x) {
      if (is_wall({x, y})) canvas.set(x, y, wall);
    }
  }
  // The top wall fills as the round goes on.
  canvas.fill({}, {canvas.width() * eaten_ / kFruitPerRound, 1}, Colour::Green);
  canvas.set(fruit_,
             canvas.pick(dimmed(Colour{0xFF2020}, 256 - 4 * to_and_fro(ticks(), 16)), Colour::Red));
  if (treat_ticks_ > 0 && blink(treat_ticks_, treat_ticks_ < kTicksPerSecond ? 6 : 14))
    canvas.set(treat_, canvas.pick(Colour::White, Colour::Amber));
  for (int n = 0; n < length_; ++n) canvas.set(body_[n], scale_colour(canvas, n, length_));
}

// Snakes wind along in square waves, each towards a fruit.
void Snake::draw_art(Canvas& canvas, Band band, int ticks) const {
  const int lanes = std::max(1, band.height / 8);
  const int swing = std::min(band.height / lanes - 1, 5);
  const int length = 12 + 3 * swing;
  const int bend = swing + 4;  // pixels in one rise or fall and the run after it
  for (int lane = 0; lane < lanes; ++lane) {
    const int top = band.top + lane * band.height / lanes + (band.height / lanes - swing) / 2;
    const auto along = [&](int steps) {
      const int climbed = std::min(steps % bend, swing);
      const int x = steps / bend * 4 + steps % bend - climbed - 2;
      return Point{lane % 2 == 0 ? x : canvas.width() - 1 - x,
                   top + (steps / bend % 2 == 0 ? climbed : swing - climbed)};
    };
    const int head = (ticks / 3 + length + 23 * lane) % (9 * bend + length);
    if (head < 7 * bend - 2) canvas.set(along(7 * bend - 2), Colour::Red);
    for (int n = 0; n < std::min(length, head); ++n)
      canvas.set(along(head - n), scale_colour(canvas, n, length));
  }
}

}  // namespace games
