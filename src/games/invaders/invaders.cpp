#include "src/games/invaders/invaders.hpp"

#include "src/games/effects.hpp"

namespace games {
namespace {

constexpr int kPixel = 256;
constexpr int kCannonSpeed = 100;
constexpr int kReloadTicks = 30;
constexpr int kBurstTicks = 10;
constexpr int kWreckedTicks = 70;
constexpr int kSaucerInterval = 11 * kTicksPerSecond;
constexpr std::uint32_t kThreeShields = 0b0000'1111'0000'0011'1100'0000'1111'0000;

constexpr std::array<std::string_view, 2> kCannon{".#.", "###"};

constexpr std::array kFireTune{Note{1760, 1}, Note{1397, 1}, Note{1047, 1}, Note{831, 1}};
constexpr std::array kKillTune{Note{311, 1}, Note{698, 1}, Note{233, 2}, Note{466, 1},
                               Note{156, 3}};
constexpr std::array kWreckTune{Note{185, 3}, Note{98, 3}, Note{156, 3}, Note{87, 4},
                                Note{131, 4}, Note{73, 6}, Note{104, 5}, Note{65, 14}};
constexpr std::array kSaucerTune{Note{988, 2}, Note{1109, 2}, Note{0, 8}};
constexpr std::array kPrizeTune{Note{1047, 3}, Note{1319, 3}, Note{1568, 3}, Note{1319, 3},
                                Note{2093, 8}};
constexpr std::array kFootfalls{Note{110, 4}, Note{165, 4}, Note{131, 4}};

void draw_cannon(Canvas& canvas, Point muzzle) {
  canvas.draw(kCannon, muzzle - Point{1, 0}, Colour::Green);
}

void draw_shot(Canvas& canvas, Point tip) {
  canvas.set(tip + Point{0, 1}, canvas.pick(Colour{0x607078}, Colour::Black));
  canvas.set(tip, canvas.pick(Colour::White, Colour::Amber));
}

// Slow and dim, so that nothing takes one for a bomb.
void draw_stars(Canvas& canvas, Band band, int ticks) {
  Random random(7);
  for (int n = 0; n < band.height / 2 && canvas.full_colour(); ++n) {
    const Point star{random.below(canvas.width()), band.top + random.below(band.height)};
    canvas.set(star, dimmed(Colour{0x101078}, 90 + 3 * to_and_fro(ticks / 2 + 17 * n, 50)));
  }
}

void draw_burst(Canvas& canvas, Point centre, int reach, Colour colour) {
  for (const Point spark : {Point{1, 1}, Point{1, -1}, Point{-1, 1}, Point{-1, -1}})
    canvas.set(centre + spark * reach, colour);
}

}  // namespace

// It leads the nearest column, and steps out from under a bomb.
Reading Invaders::autopilot() const {
  const Point own = muzzle();
  int aim = 1000;
  for (int column = 0; column < Swarm::kColumns; ++column) {
    const std::optional<Point> foot = swarm_.foot_of(column);
    const int offset =
        foot ? foot->x + swarm_.heading() * (swarm_.alive() < 4 ? 3 : 1) - own.x : aim;
    if (magnitude(offset) < magnitude(aim)) aim = offset;
  }
  const bool fire = magnitude(aim) <= 1;
  for (const std::optional<Missile>& bomb : bombs_) {
    if (!bomb || magnitude(bomb->x - own.x) > 3 || own.y - bomb->pixel().y > 7) continue;
    const bool leftwards = bomb->x > screen().width - 5 || (bomb->x > own.x && bomb->x > 4);
    aim = leftwards ? bomb->x - 3 - own.x : bomb->x + 3 - own.x;
  }
  return {.stick = {std::clamp(aim, -1, 1) * kFullTravel, 0}, .z = fire};
}

void Invaders::set_up(Context& /*context*/) {
  spare_lives_ = round() == 1 ? 2 : std::min(spare_lives_ + (round() % 3 == 1 ? 1 : 0), 4);
  swarm_ = tall() ? Swarm({4, 2}, round() < 5 ? 4 : 5, 3) : Swarm({4, 1}, 3, 2);
  ticks_to_march_ = ticks_to_bomb_ = kTicksPerSecond;
  cannon_ = screen().width * kPixel / 2;
  shot_.reset();
  saucer_.reset();
  bombs_ = {};
  shields_ = {kThreeShields, tall() ? kThreeShields : 0};
  burst_ = {};
  wrecked_ticks_ = ticks_to_reload_ = 0;
}

void Invaders::play(Context& context) {
  burst_.ticks_left = std::max(0, burst_.ticks_left - 1);
  if (wrecked_ticks_ > 0) {
    if (--wrecked_ticks_ == 0 && spare_lives_-- == 0) lose(context);
    return;
  }
  cannon_ = std::clamp(cannon_ + context.input.steering() * kCannonSpeed / kFullTravel, kPixel,
                       (screen().width - 1) * kPixel - 1);
  ticks_to_reload_ = std::max(0, ticks_to_reload_ - 1);
  if (context.input.held(Key::Z) && !shot_ && ticks_to_reload_ == 0) {
    shot_ = Missile{muzzle().x, muzzle().y * kPixel};
    ticks_to_reload_ = kReloadTicks;
    context.sound.play(kFireTune);
  }
  if (shot_) fly_shot(context);
  if (swarm_.alive() == 0) {
    win(context, 20 * round(), burst_.centre);
    return;
  }
  if (--ticks_to_bomb_ <= 0) release_bomb(context.random);
  fly_bombs(context);
  fly_saucer(context);
  if (--ticks_to_march_ <= 0) march(context);
}

void Invaders::fly_shot(Context& context) {
  shot_->fine_y -= tall() ? 220 : 120;
  const Point tip = shot_->pixel();
  if (const std::optional<int> height = swarm_.strike(tip)) {
    add_points(round() + *height);
    context.sound.play(kKillTune);
    burst_ = {tip, kBurstTicks};
  } else if (saucer_ && tip.y == 0 && magnitude(tip.x - *saucer_) <= 2) {
    add_points(10 + 5 * round());
    context.sound.play(kPrizeTune);
    burst_ = {tip, kBurstTicks};
    saucer_.reset();
  } else if (tip.y >= 0 && !hits_shield(tip)) {
    return;
  }
  shot_.reset();
}

// The fewer are left, the faster they go.
void Invaders::march(Context& context) {
  const int slowest = std::max(10, 36 - 3 * round());
  ticks_to_march_ =
      std::max(4, 9 - round() / 2) + slowest * (swarm_.alive() - 1) / swarm_.whole_count();
  swarm_.march(screen().width, tall() ? 2 : 1);
  context.sound.play_if_silent(std::span(kFootfalls).subspan(marches_++ % kFootfalls.size(), 1));
  for (int column = 0; column < Swarm::kColumns; ++column) {
    const std::optional<Point> foot = swarm_.foot_of(column);
    if (!foot) continue;
    if (foot->y > muzzle().y) lose(context);
    // They trample the shields.
    for (int y = foot->y - 2; y < foot->y; ++y) {
      for (int x = foot->x - 1; x <= foot->x + 1; ++x) hits_shield({x, y});
    }
  }
}

// Every other one, on average, comes from the column nearest the cannon.
void Invaders::release_bomb(Random& random) {
  ticks_to_bomb_ = std::max(20, 80 - 8 * round()) + random.below(40);
  const int target = random.below(2) == 0 ? muzzle().x : random.below(screen().width);
  std::optional<Point> nearest;
  for (int column = 0; column < Swarm::kColumns; ++column) {
    const std::optional<Point> foot = swarm_.foot_of(column);
    if (foot && (!nearest || magnitude(foot->x - target) < magnitude(nearest->x - target)))
      nearest = foot;
  }
  auto* const spare =
      std::ranges::find_if(bombs_, [](const std::optional<Missile>& bomb) { return !bomb; });
  // From too close, there would be no time to dodge.
  if (nearest && spare != bombs_.end() && muzzle().y - nearest->y > 2)
    *spare = Missile{nearest->x, nearest->y * kPixel};
}

void Invaders::fly_bombs(Context& context) {
  const int speed = (tall() ? 56 : 30) * (10 + std::min(round(), 10)) / 11;
  for (std::optional<Missile>& bomb : bombs_) {
    if (!bomb) continue;
    bomb->fine_y += speed;
    const Point tip = bomb->pixel();
    const int depth = tip.y - muzzle().y;
    if (tip.y >= screen().height || hits_shield(tip)) {
      bomb.reset();
    } else if (magnitude(tip.x - muzzle().x) <= depth) {
      context.sound.play(kWreckTune);
      wrecked_ticks_ = kWreckedTicks;
      bombs_ = {};
      shot_.reset();
    }
  }
}

void Invaders::fly_saucer(Context& context) {
  if (ticks() % kSaucerInterval == kSaucerInterval / 2) saucer_ = -2;
  if (!saucer_) return;
  context.sound.play_if_silent(kSaucerTune);
  if (ticks() % 6 == 0 && ++*saucer_ > screen().width + 1) saucer_.reset();
}

bool Invaders::hits_shield(Point pixel) {
  const Point within = pixel - Point{0, shield_top()};
  if (!Size{screen().width, 2}.contains(within) || (shields_[within.y] >> within.x & 1) == 0)
    return false;
  shields_[within.y] &= ~(1U << within.x);
  return true;
}

void Invaders::draw_field(Canvas& canvas) const {
  draw_stars(canvas, {0, shield_top()}, ticks());
  draw_spare_lives(canvas, spare_lives_);
  for (int row = 0; row < 2; ++row) {
    for (int x = 0; x < canvas.width(); ++x) {
      if ((shields_[row] >> x & 1) != 0)
        canvas.set(x, shield_top() + row, canvas.pick(Colour{0x2070FF}, Colour::Green));
    }
  }
  swarm_.draw(canvas);
  if (saucer_) {
    canvas.fill({*saucer_ - 2, 0}, {5, 1}, Colour::Red);
    canvas.set(*saucer_ - 1 + ticks() / 5 % 3, 0, Colour::Amber);
  }
  for (const std::optional<Missile>& bomb : bombs_) {
    if (!bomb) continue;
    canvas.set(bomb->pixel() - Point{0, 1}, canvas.pick(Colour{0x701000}, Colour::Black));
    canvas.set(bomb->pixel(), Colour::Red);
  }
  if (shot_) draw_shot(canvas, shot_->pixel());
  if (burst_.ticks_left > 0)
    draw_burst(canvas, burst_.centre, burst_.ticks_left > kBurstTicks / 2 ? 1 : 2, Colour::Amber);
  if (wrecked_ticks_ == 0 && playing()) {
    draw_cannon(canvas, muzzle());
  } else {
    for (const int lag : {0, 2})
      draw_burst(canvas, muzzle() + Point{0, 1}, (kWreckedTicks - wrecked_ticks_) / 5 % 4 + lag / 2,
                 lag == 0 ? Colour::Amber : Colour::Red);
  }
}

void Invaders::draw_art(Canvas& canvas, Band band, int ticks) const {
  draw_stars(canvas, band, ticks);
  const bool roomy = band.height > 12;
  const int height = roomy || band.height < 6 ? 3 : 2;
  Swarm swarm({0, band.top}, std::max(1, (band.height - (roomy ? 8 : 3)) / (height + 1)), height);
  for (int step = ticks / 12 % 20; step > 0; --step) swarm.march(canvas.width(), 0);
  if (band.height >= 6) {
    const auto muzzle_at = [&](int tick) {
      return Point{5 + to_and_fro(tick / 5 + 7, 21), band.bottom() - 1};
    };
    const int flown = ticks % 24;
    const Point shot = muzzle_at(ticks - flown) - Point{0, 1 + flown * band.height / 40};
    if (shot.y >= swarm.foot_of(0)->y) draw_shot(canvas, shot);
    draw_cannon(canvas, muzzle_at(ticks));
  }
  swarm.draw(canvas);
}

}  // namespace games
