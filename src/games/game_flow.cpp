#include "src/games/game_flow.hpp"

#include "src/games/effects.hpp"
#include "src/games/font.hpp"

namespace games {
namespace {

constexpr int kCountFrom = 3;
constexpr int kTicksPerCount = 40;
constexpr int kTicksBetweenSaves = kTicksPerSecond / 2;
constexpr int kRecordTicks = 3 * kTicksPerSecond;
constexpr int kResultTicks = 8 * kTicksPerSecond;
// A player who is still hammering a button does not skip the result by accident.
constexpr int kDeafTicks = kTicksPerSecond / 2;

constexpr std::array kCountBeep{Note{523, 8}};
constexpr std::array kGoBeep{Note{1047, 14}};
constexpr std::array kPauseBeep{Note{659, 3}, Note{0, 2}, Note{659, 3}};
constexpr std::array kFanfare{Note{587, 7},  Note{740, 7},  Note{880, 7},  Note{1175, 12},
                              Note{0, 3},    Note{988, 7},  Note{1109, 7}, Note{1175, 7},
                              Note{1319, 7}, Note{1480, 26}};

// Five digits leave no room for the label.
NumberText top_score_text(std::uint32_t best) {
  return NumberText(best, best < 10'000 ? "TOP " : "");
}

// A ring of sparks that flies apart, and sinks as it fades.
void draw_firework(Canvas& canvas, Point centre, int age) {
  constexpr std::array<Point, 12> kSpeeds{{{8, 0},
                                           {7, 4},
                                           {4, 7},
                                           {0, 8},
                                           {-4, 7},
                                           {-7, 4},
                                           {-8, 0},
                                           {-7, -4},
                                           {-4, -7},
                                           {0, -8},
                                           {4, -7},
                                           {7, -4}}};
  constexpr int kLife = 30;
  if (age < 0 || age >= kLife) return;
  const int reach = age * (2 * kLife - age);
  for (const Point speed : kSpeeds) {
    const Point flown{speed.x * reach / 1000, speed.y * reach / 1000 + age * age / 400};
    const Colour spark = dimmed(rainbow(13 * centre.y + 29 * centre.x), 256 - 6 * age);
    canvas.set(centre + flown, canvas.pick(spark, age < kLife / 2 ? Colour::Amber : Colour::Red));
  }
}

}  // namespace

bool GameFlow::update(Context& context) {
  ++ticks_;
  const Input& input = context.input;
  switch (stage_) {
    case Stage::Title:
      if (input.pressed(Key::Z)) start_round(1, context);
      return !input.pressed(Key::C);
    case Stage::Countdown: count_down(context); break;
    case Stage::Playing: play(context); break;
    case Stage::Paused:
      if (input.pressed(Key::Z)) {
        go_to(Stage::Playing);
      } else if (input.pressed(Key::C)) {
        end_game(context);
      }
      break;
    case Stage::Record:
    case Stage::Result: show_result(context); break;
  }
  return true;
}

void GameFlow::go_to(Stage stage) {
  stage_ = stage;
  ticks_ = 0;
  if (stage == Stage::Title) best_ = scores_.best(game_.score_key());
}

void GameFlow::start_round(int round, Context& context) {
  if (round == 1) saved_ = best_ = scores_.best(game_.score_key());
  round_ = round;
  game_.start_round(round, context);
  go_to(Stage::Countdown);
  context.sound.play(kCountBeep);
}

void GameFlow::count_down(Context& context) {
  if (context.input.pressed(Key::C)) {
    end_game(context);
  } else if (ticks_ == kCountFrom * kTicksPerCount) {
    context.sound.play(kGoBeep);
    go_to(Stage::Playing);
  } else if (ticks_ % kTicksPerCount == 0) {
    context.sound.play(kCountBeep);
  }
}

void GameFlow::play(Context& context) {
  if (context.input.pressed(Key::C)) {
    context.sound.play(kPauseBeep);
    save_score();
    go_to(Stage::Paused);
    return;
  }
  const Game::Status status = game_.update(context);
  // A record is kept at once, so that pulling the plug loses little; but each write wears the
  // flash.
  ticks_to_save_ = std::max(0, ticks_to_save_ - 1);
  if (ticks_to_save_ == 0 || status != Game::Status::Playing) save_score();
  if (status == Game::Status::RoundWon) {
    start_round(round_ + 1, context);
  } else if (status == Game::Status::Over) {
    end_game(context);
  }
}

void GameFlow::save_score() {
  if (game_.score() <= saved_) return;
  saved_ = game_.score();
  scores_.offer(game_.score_key(), saved_);
  ticks_to_save_ = kTicksBetweenSaves;
}

void GameFlow::end_game(Context& context) {
  if (game_.score() > best_) {
    context.sound.play(kFanfare);
    go_to(Stage::Record);
  } else {
    const bool given_up = stage_ != Stage::Playing;
    go_to(given_up ? Stage::Title : Stage::Result);
  }
}

void GameFlow::show_result(Context& context) {
  const bool listening = ticks_ > kDeafTicks;
  if (listening && context.input.pressed(Key::Z)) {
    start_round(1, context);
  } else if ((listening && context.input.pressed(Key::C)) || ticks_ == kResultTicks) {
    go_to(Stage::Title);
  } else if (stage_ == Stage::Record && ticks_ == kRecordTicks) {
    go_to(Stage::Result);
  }
}

void GameFlow::draw(Canvas& canvas) const {
  switch (stage_) {
    case Stage::Title: draw_title(canvas); break;
    case Stage::Countdown: draw_countdown(canvas); break;
    case Stage::Playing: game_.draw(canvas); break;
    case Stage::Paused: draw_pause(canvas); break;
    case Stage::Record: draw_record(canvas); break;
    case Stage::Result: draw_result(canvas); break;
  }
}

void GameFlow::draw_title(Canvas& canvas) const {
  game_.draw_title(canvas, ticks_);
  const int top = canvas.height() - kTextHeight - 1;
  if (best_ > 0 && !blink(ticks_, 4 * kTicksPerSecond)) {
    draw_centred(canvas, top_score_text(best_), top, Colour::Amber);
  } else if (ticks_ % kTicksPerSecond < kTicksPerSecond * 3 / 4) {
    draw_centred(canvas, "PRESS Z", top, Colour::Red);
  }
}

void GameFlow::draw_countdown(Canvas& canvas) const {
  constexpr std::array kColours{Colour::Red, Colour::Amber, Colour::Green};
  const int counted = ticks_ / kTicksPerCount;
  const int top = canvas.height() / 2 - 8;
  draw_centred(canvas, NumberText(round_, "ROUND "), top, Colour::Green);
  draw_centred(canvas, NumberText(kCountFrom - counted), top + 6, kColours[counted], 2);
  // A fuse burns in from each side.
  const int length = 10 - ticks_ % kTicksPerCount * 10 / kTicksPerCount;
  canvas.fill({canvas.width() / 2 - 5 - length, top + 10}, {length, 2}, kColours[counted]);
  canvas.fill({canvas.width() / 2 + 5, top + 10}, {length, 2}, kColours[counted]);
}

// The game stays hidden, or a pause would be time to study it.
void GameFlow::draw_pause(Canvas& canvas) const {
  draw_two_lines(canvas, "PAUSE", Colour::Amber,
                 blink(ticks_, 3 * kTicksPerSecond) ? "Z:PLAY" : "C:QUIT", Colour::Green);
}

void GameFlow::draw_result(Canvas& canvas) const {
  const bool record = game_.score() > best_;
  draw_two_lines(canvas, record ? "RECORD" : "SCORE", Colour::Green, NumberText(game_.score()),
                 Colour::Amber);
  if (canvas.height() < 4 * kCaptionHeight) return;
  draw_centred(canvas, game_.name(), 1, Colour::Green);
  add_gleam(canvas, {1, kTextHeight}, ticks_);
  draw_centred(canvas, record ? std::string_view("Z:AGAIN") : top_score_text(best_),
               canvas.height() - kTextHeight - 1, Colour{0x4060FF});
}

void GameFlow::draw_record(Canvas& canvas) const {
  constexpr int kLaunchTicks = 12;
  for (int launch = ticks_ / kLaunchTicks - 2; launch <= ticks_ / kLaunchTicks; ++launch) {
    if (launch < 0) continue;
    Random random(launch);
    const int inset = random.below(6);
    const Point centre{launch % 2 == 0 ? inset : canvas.width() - 1 - inset,
                       random.below(canvas.height() - 4) + 1};
    draw_firework(canvas, centre, ticks_ - launch * kLaunchTicks);
  }
  const int width = text_width("BEST") + 2;
  canvas.fill({(canvas.width() - width) / 2, canvas.height() / 2 - 7}, {width, 14}, Colour::Black);
  const Colour colour = blink(ticks_, 24) ? Colour::Green : Colour::Amber;
  draw_two_lines(canvas, "NEW", colour, "BEST", colour);
}

}  // namespace games
