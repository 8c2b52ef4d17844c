// A game that plays itself, in silence and for no score.
#pragma once

#include "src/games/game.hpp"

namespace games {

class Demo {
 public:
  Demo(Game& game, Context& context);

  // False once it has gone on long enough.
  bool update(Context& context);
  void draw(Canvas& canvas) const;

 private:
  Game* game_;
  Input input_;
  Jukebox unheard_;
  int round_ = 1;
  int ticks_ = 0;
};

}  // namespace games
