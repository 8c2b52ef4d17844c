#include "src/games/demo.hpp"

#include "src/games/font.hpp"

namespace games {
namespace {

constexpr int kNoticeTicks = kTicksPerSecond;
constexpr int kLongestDemo = 20 * kTicksPerSecond;

}  // namespace

Demo::Demo(Game& game, Context& context) : game_(&game) {
  Context own{input_, unheard_, context.random, context.screen};
  game.start_round(1, own);
}

bool Demo::update(Context& context) {
  if (++ticks_ < kNoticeTicks) return true;
  input_.take(game_->autopilot());
  Context own{input_, unheard_, context.random, context.screen};
  const Game::Status status = game_->update(own);
  if (status == Game::Status::Playing) return ticks_ < kLongestDemo;
  if (status == Game::Status::Over || ticks_ >= kLongestDemo / 2) return false;
  game_->start_round(++round_, own);
  return true;
}

void Demo::draw(Canvas& canvas) const {
  if (ticks_ < kNoticeTicks) {
    draw_two_lines(canvas, "DEMO", Colour::Red, game_->name(), Colour::Amber);
  } else {
    game_->draw(canvas);
  }
}

}  // namespace games
