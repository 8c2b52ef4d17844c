// The snake machine's game, with its title and game-over screens, on 32x24 cells of eight colours.
#pragma once

#include "src/games/classic_snake/field.hpp"
#include "src/games/game.hpp"

namespace games {

class ClassicSnake {
 public:
  explicit ClassicSnake(Scores& scores) : scores_(scores) {}

  void press(Key direction);
  // True if it has to be drawn again.
  bool tick();
  void draw(Canvas& canvas) const;
  [[nodiscard]] int score() const { return field_.score(); }

 private:
  enum class Phase : std::uint8_t { Title, Playing, Crashed, Over };

  void enter(Phase phase, int wait);
  void draw_title(Canvas& canvas) const;
  void draw_game_over(Canvas& canvas) const;

  Scores& scores_;
  SnakeField field_;
  Phase phase_ = Phase::Title;
  std::uint32_t ticks_ = 0;
  int wait_ = 0;   // ticks to the next beat
  int beats_ = 0;  // of this phase: moves, or frames of an animation
  bool stale_ = true;
  bool record_ = false;
};

}  // namespace games
