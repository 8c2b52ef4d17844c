// What every game has: a title, a countdown to each round, a pause, and a score or a record at the
// end. Z goes on, and C goes back.
#pragma once

#include "src/games/arcade.hpp"

namespace games {

class GameFlow final : public Program {
 public:
  constexpr GameFlow(Game& game, Scores& scores) : game_(game), scores_(scores) {}

  [[nodiscard]] std::string_view name() const override { return game_.name(); }
  void draw_preview(Canvas& canvas, int ticks) const override { game_.draw_preview(canvas, ticks); }
  [[nodiscard]] Game* game() const override { return &game_; }
  void enter() override { go_to(Stage::Title); }
  bool update(Context& context) override;
  void draw(Canvas& canvas) const override;

 private:
  enum class Stage : std::uint8_t { Title, Countdown, Playing, Paused, Record, Result };

  void go_to(Stage stage);
  void start_round(int round, Context& context);
  void count_down(Context& context);
  void play(Context& context);
  void save_score();
  void end_game(Context& context);
  void show_result(Context& context);

  void draw_title(Canvas& canvas) const;
  void draw_countdown(Canvas& canvas) const;
  void draw_pause(Canvas& canvas) const;
  void draw_result(Canvas& canvas) const;
  void draw_record(Canvas& canvas) const;

  Game& game_;
  Scores& scores_;
  Stage stage_ = Stage::Title;
  int ticks_ = 0;  // within the stage
  int round_ = 0;
  std::uint32_t best_ = 0;  // before this game
  std::uint32_t saved_ = 0;
  int ticks_to_save_ = 0;
};

}  // namespace games
