// The timed maze: reach the gap in the right wall before the bar runs out.
#pragma once

#include "src/games/maze/walker.hpp"
#include "src/games/round_game.hpp"
#include "src/games/time_bar.hpp"

namespace games {

class Maze final : public RoundGame {
 public:
  [[nodiscard]] std::string_view name() const override { return "MAZE"; }
  [[nodiscard]] std::string_view id() const override { return "maze"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 1; }
  void draw_title(Canvas& canvas, int ticks) const override;
  [[nodiscard]] Reading autopilot() const override;

 private:
  void set_up(Context& context) override;
  void play(Context& context) override;
  void draw_field(Canvas& canvas) const override;
  void draw_art(Canvas& canvas, Band band, int ticks) const override;
  [[nodiscard]] Point exit() const;

  Labyrinth labyrinth_;
  Walker walker_;
  TimeBar time_;
  int pitch_ = 0;  // pixels from cell to cell, a wall included
  Point corner_;
};

}  // namespace games
