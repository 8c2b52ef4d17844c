#include "src/games/round_game.hpp"

#include "src/games/effects.hpp"
#include "src/games/font.hpp"

namespace games {
namespace {

constexpr int kWipeTicks = 40;
constexpr int kWonTicks = 130;
constexpr int kCrumbleTicks = 70;
constexpr int kLostTicks = 150;

constexpr std::array kWinTune{Note{659, 5}, Note{784, 5},  Note{988, 5},
                              Note{880, 5}, Note{1175, 5}, Note{1568, 16}};
constexpr std::array kLossTune{Note{370, 12}, Note{311, 12}, Note{262, 12},
                               Note{220, 12}, Note{0, 4},    Note{147, 28}};

}  // namespace

void RoundGame::draw_preview(Canvas& canvas, int ticks) const {
  draw_art(canvas, {0, canvas.height() - kCaptionHeight}, ticks);
}

void RoundGame::draw_title(Canvas& canvas, int ticks) const {
  const int margin = (canvas.height() - 16) / 16;
  const Band logo{margin, kTextHeight};
  const int art_top = logo.bottom() + 2 + margin;
  draw_art(canvas, {art_top, canvas.height() - kCaptionHeight - art_top}, ticks);
  draw_centred(canvas, title(), logo.top, Colour::Green);
  add_gleam(canvas, logo, ticks);
}

void RoundGame::start_round(int round, Context& context) {
  if (round == 1) score_ = 0;
  screen_ = context.screen;
  round_ = round;
  ticks_ = ending_ticks_ = 0;
  phase_ = Phase::Playing;
  set_up(context);
}

Game::Status RoundGame::update(Context& context) {
  if (playing()) {
    ++ticks_;
    play(context);
    return Status::Playing;
  }
  if (++ending_ticks_ < (phase_ == Phase::Won ? kWonTicks : kLostTicks)) return Status::Playing;
  return phase_ == Phase::Won ? Status::RoundWon : Status::Over;
}

void RoundGame::draw(Canvas& canvas) const {
  if (phase_ == Phase::Won && ending_ticks_ >= kWipeTicks) {
    const std::uint32_t counted = std::min<std::uint32_t>(2 * (ending_ticks_ - kWipeTicks), bonus_);
    const bool last_moment = ending_ticks_ > kWonTicks - kTicksPerSecond / 2;
    draw_two_lines(canvas, upper_word_, Colour::Green,
                   NumberText(last_moment ? score_ : score_ - bonus_ + counted), Colour::Amber);
    return;
  }
  if (phase_ == Phase::Lost && ending_ticks_ >= kCrumbleTicks) {
    draw_two_lines(canvas, upper_word_, Colour::Red, lower_word_, Colour::Red);
    return;
  }
  draw_field(canvas);
  if (phase_ == Phase::Won) {
    wipe_with_rings(canvas, centre_,
                    ending_ticks_ * (canvas.width() + canvas.height()) / kWipeTicks);
  } else if (phase_ == Phase::Lost) {
    turn_red(canvas);
    crumble(canvas, ending_ticks_);
  }
}

void RoundGame::win(Context& context, int bonus, Point centre, std::string_view word) {
  context.sound.play(kWinTune);
  phase_ = Phase::Won;
  add_points(bonus);
  bonus_ = bonus;
  centre_ = centre;
  upper_word_ = word;
}

void RoundGame::lose(Context& context, std::string_view upper, std::string_view lower) {
  context.sound.play(kLossTune);
  phase_ = Phase::Lost;
  upper_word_ = upper;
  lower_word_ = lower;
}

}  // namespace games
