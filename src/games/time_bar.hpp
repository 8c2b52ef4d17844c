// A round's time, as a bar along the bottom row that beeps and flashes near its end.
#pragma once

#include "src/games/game.hpp"

namespace games {

class TimeBar {
 public:
  explicit constexpr TimeBar(int ticks = 1) : allowed_(ticks), left_(ticks) {}

  void run_down(Jukebox& sound) {
    static constexpr std::array kHurryBeep{Note{1319, 4}};
    if (left_ > 0 && --left_ > 0 && left_ <= kHurryTicks && left_ % kTicksPerSecond == 0)
      sound.play(kHurryBeep);
  }
  [[nodiscard]] bool is_up() const { return left_ == 0; }
  [[nodiscard]] int seconds_left() const { return left_ / kTicksPerSecond; }

  void draw(Canvas& canvas) const {
    const bool alarm = left_ <= kHurryTicks && !blink(left_, kTicksPerSecond / 2);
    canvas.fill({0, canvas.height() - 1}, {(left_ * canvas.width() + allowed_ - 1) / allowed_, 1},
                alarm ? Colour::Red : Colour::Amber);
  }

 private:
  static constexpr int kHurryTicks = 5 * kTicksPerSecond;

  int allowed_;
  int left_;
};

}  // namespace games
