// The timed maze: reach the gap in the right wall before the bar runs out.
#pragma once

#include "src/games/game.hpp"
#include "src/games/maze/walker.hpp"

namespace games {

class Maze final : public Game {
 public:
  [[nodiscard]] std::string_view name() const override { return "MAZE"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 1; }
  void draw_preview(Canvas& canvas, int ticks) const override;
  void draw_title(Canvas& canvas, int ticks) const override;

  void start_round(int round, Context& context) override;
  Status update(Context& context) override;
  void draw(Canvas& canvas) const override;
  [[nodiscard]] std::uint32_t score() const override { return score_; }

 private:
  enum class Phase : std::uint8_t { Running, Escaped, TimeUp };

  void run(Context& context);
  void draw_running(Canvas& canvas) const;
  void draw_escaped(Canvas& canvas) const;
  void draw_time_up(Canvas& canvas) const;
  void draw_walls(Canvas& canvas, Colour colour) const;
  [[nodiscard]] Point exit() const;

  Labyrinth labyrinth_;
  Walker walker_;
  int round_ = 0;
  int pitch_ = 0;  // pixels from cell to cell, a wall included
  Point corner_;
  int ticks_allowed_ = 0;
  Phase phase_ = Phase::Running;
  int ticks_ = 0;  // within the phase
  std::uint32_t score_ = 0;
  std::uint32_t points_won_ = 0;
};

}  // namespace games
