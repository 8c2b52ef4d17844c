#include "src/games/bricks/bricks.hpp"

#include "src/games/effects.hpp"

namespace games {
namespace {

constexpr int kFine = 256;
constexpr int kFastestBat = 170;
constexpr int kBatAcceleration = 34;
constexpr int kBricksPerGift = 4;
constexpr int kLongestServe = 3 * kTicksPerSecond;

constexpr std::array kBatNote{Note{262, 3}};
constexpr std::array kEdgeNote{Note{196, 2}};
constexpr std::array kCrackNote{Note{1568, 1}, Note{1397, 2}};
constexpr std::array kBrickNotes{Note{523, 3}, Note{587, 3}, Note{659, 3},
                                 Note{784, 3}, Note{880, 3}, Note{1047, 3}};
constexpr std::array kGiftTune{Note{659, 3}, Note{880, 3}, Note{1109, 3}, Note{1319, 6}};
constexpr std::array kMissTune{Note{247, 6}, Note{196, 6}, Note{131, 14}};

Point pixel_of(Point place) {
  return {place.x >> 8, place.y >> 8};
}

// Upwards, and never so steep or so flat that the rally is dull.
Point rising(int slant) {
  const int across = std::min(50 + magnitude(slant) * 3 / 4, 215);
  return {slant < 0 ? -across : across, across * across / 400 - kFine};
}

}  // namespace

// Under the lowest falling ball, a little off centre so as to aim.
Reading Bricks::autopilot() const {
  Point goal = gift_ ? Point{gift_->place.x, -1} : Point{-1, -1};
  for (const std::optional<Ball>& ball : balls_) {
    if (!ball) continue;
    if (ball->direction.y > 0 ? ball->place.y > goal.y : goal.x < 0)
      goal = ball->place + Point{3 * ball->direction.x / 2 + (returns_ % 3 - 1) * kFine, 0};
  }
  return {.stick = {std::clamp((goal.x - bat_) / 5, -kFullTravel, kFullTravel), 0},
          .z = serve_ticks_ == kLongestServe - 30};
}

void Bricks::set_up(Context& /*context*/) {
  spare_lives_ = round() == 1 ? 2 : std::min(spare_lives_ + round() % 2, 4);
  wall_ = tall() ? Wall(round(), {4, 12}, 6) : Wall(round(), {2, 4}, 4);
  bat_ = screen().width * kFine / 2;
  bat_speed_ = broken_ = 0;
  ready_serve();
}

void Bricks::ready_serve() {
  balls_ = {Ball{{bat_, (screen().height - 2) * kFine}, {}}};
  gift_.reset();
  wide_ticks_ = returns_ = 0;
  serve_ticks_ = kLongestServe;
}

void Bricks::play(Context& context) {
  steer(context.input);
  if (serve_ticks_ > 0) {
    balls_[0]->place.x = bat_;
    if (--serve_ticks_ > 0 && !context.input.pressed(Key::Z)) return;
    serve_ticks_ = 0;
    const bool leftwards = bat_speed_ != 0 ? bat_speed_ < 0 : context.random.below(2) == 0;
    balls_[0]->direction = rising((leftwards ? -1 : 1) * (90 + context.random.below(70)));
    context.sound.play(kBatNote);
  }
  wide_ticks_ = std::max(0, wide_ticks_ - 1);
  for (std::optional<Ball>& ball : balls_) {
    if (ball && !fly(*ball, context)) ball.reset();
  }
  if (gift_) drop_gift(context);

  if (wall_.left() == 0) {
    win(context, 20 * round(), last_brick_);
  } else if (std::ranges::none_of(
                 balls_, [](const std::optional<Ball>& ball) { return ball.has_value(); })) {
    if (spare_lives_ == 0) {
      lose(context);
      return;
    }
    --spare_lives_;
    context.sound.play(kMissTune);
    ready_serve();
  }
}

// It gathers speed, so that a tap is a small move, but it stops at once.
void Bricks::steer(const Input& input) {
  const int wanted = input.steering() * kFastestBat / kFullTravel;
  if (wanted * bat_speed_ <= 0) bat_speed_ = 0;
  bat_speed_ = std::clamp(wanted, -magnitude(bat_speed_) - kBatAcceleration,
                          magnitude(bat_speed_) + kBatAcceleration);
  const int half = bat_width() * kFine / 2;
  bat_ = std::clamp(bat_ + bat_speed_, half, screen().width * kFine - half);
}

// One axis at a time, so that it knows which side of a brick it has met.
bool Bricks::fly(Ball& ball, Context& context) {
  const Point across = ball.place + Point{ball.direction.x * speed() / kFine, 0};
  const bool at_edge = across.x < 0 || across.x >= screen().width * kFine;
  if (at_edge || hits_brick(across, context)) {
    ball.direction.x = -ball.direction.x;
  } else {
    ball.place = across;
  }
  const Point down = ball.place + Point{0, ball.direction.y * speed() / kFine};
  if (at_edge || down.y < 0) context.sound.play_if_silent(kEdgeNote);
  if (down.y < 0 || hits_brick(down, context)) {
    ball.direction.y = -ball.direction.y;
  } else if (ball.direction.y > 0 && over_bat(down)) {
    // The little chance keeps a rally from going round in the same path for ever.
    const int chance = context.random.below(33) - 16;
    ball.direction = rising((down.x - bat_) * 440 / ((bat_width() + 1) * kFine) +
                            ball.direction.x / 16 + chance);
    ++returns_;
    context.sound.play(kBatNote);
  } else {
    ball.place = down;
  }
  return ball.place.y < screen().height * kFine;
}

bool Bricks::hits_brick(Point place, Context& context) {
  const Point pixel = pixel_of(place);
  const Wall::Hit hit = wall_.strike(pixel);
  if (hit == Wall::Hit::Cracked) context.sound.play(kCrackNote);
  if (hit != Wall::Hit::Broken) return hit != Wall::Hit::Nothing;
  context.sound.play(std::span(kBrickNotes).subspan(wall_.height_of(pixel), 1));
  add_points(round() + wall_.height_of(pixel) / 2);
  last_brick_ = pixel;
  if (++broken_ % kBricksPerGift == 0 && !gift_)
    gift_ = Gift{place, broken_ % (3 * kBricksPerGift) == 2 * kBricksPerGift};
  return true;
}

void Bricks::drop_gift(Context& context) {
  const Gift gift = *gift_;
  gift_->place.y += tall() ? 36 : 20;
  if (gift.place.y >= screen().height * kFine) gift_.reset();
  if (!over_bat(gift.place)) return;
  gift_.reset();
  context.sound.play(kGiftTune);
  add_points(5);
  if (gift.widens) {
    wide_ticks_ = 15 * kTicksPerSecond;
    return;
  }
  int slant = 140;
  for (std::optional<Ball>& ball : balls_) {
    if (!ball) ball = Ball{{bat_, (screen().height - 2) * kFine}, rising(slant = -slant)};
  }
}

int Bricks::bat_width() const {
  return (round() < 4 ? 7 : 5) + (wide_ticks_ > 0 ? 4 : 0);
}

// A pixel's grace on either side.
bool Bricks::over_bat(Point place) const {
  return pixel_of(place).y == screen().height - 1 &&
         magnitude(place.x - bat_) <= (bat_width() + 1) * kFine / 2;
}

// It rises with the round and with the rally.
int Bricks::speed() const {
  const int percent = 100 + 9 * std::min(round() - 1, 12) + 2 * std::min(returns_, 20);
  return (tall() ? 84 : 48) * percent / 100;
}

void Bricks::draw_field(Canvas& canvas) const {
  draw_spare_lives(canvas, spare_lives_);
  for (const std::optional<Ball>& ball : balls_) {
    for (int n = 3; n > 0 && ball && canvas.full_colour(); --n)
      canvas.set(pixel_of(ball->place - ball->direction * n),
                 dimmed(Colour{0x3060FF}, 200 - 45 * n));
  }
  wall_.draw(canvas);
  if (gift_ && ticks() % 16 < 12) {
    canvas.fill(pixel_of(gift_->place) - Point{1, 0}, {3, 1},
                gift_->widens ? Colour::Green : canvas.pick(Colour{0xFF30C0}, Colour::Red));
  }
  const bool shrinking = wide_ticks_ > 0 && wide_ticks_ < kTicksPerSecond && blink(wide_ticks_, 12);
  const Point left{(bat_ - bat_width() * kFine / 2 + kFine / 2) / kFine, canvas.height() - 1};
  canvas.fill(left, {bat_width(), 1},
              shrinking ? Colour::Red : canvas.pick(Colour{0x20E0FF}, Colour::Green));
  for (const std::optional<Ball>& ball : balls_) {
    if (ball) canvas.set(pixel_of(ball->place), canvas.pick(Colour::White, Colour::Amber));
  }
}

// A rally that never ends, under a wall that never breaks.
void Bricks::draw_art(Canvas& canvas, Band band, int ticks) const {
  const int rows = std::min(band.height / 3, 4);
  const Band bricks{band.top, band.height > 12 ? 2 * rows : rows};
  Wall(1, bricks, rows).draw(canvas);
  const int fall = band.bottom() - bricks.bottom() - 2;
  const Point ball{to_and_fro(ticks / 3 + 5, canvas.width() - 1),
                   bricks.bottom() + 1 + to_and_fro(ticks / 3, fall)};
  canvas.fill({std::clamp(ball.x - 3, 0, canvas.width() - 7), band.bottom()}, {7, 1},
              canvas.pick(Colour{0x20E0FF}, Colour::Green));
  canvas.set(ball, canvas.pick(Colour::White, Colour::Amber));
}

}  // namespace games
