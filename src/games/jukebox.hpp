#pragma once

#include <cstdint>
#include <span>

namespace games {

struct Note {
  std::uint16_t hz;  // 0 is a rest
  std::uint16_t ticks;
};

// It must outlive its playing, so keep it in a constant.
using Tune = std::span<const Note>;

// One voice: a new tune cuts off the last.
class Jukebox {
 public:
  void play(Tune tune) {
    left_ = tune;
    ticks_played_ = 0;
  }

  // For background sounds, which never cut anything off.
  void play_if_silent(Tune tune) {
    if (left_.empty()) play(tune);
  }

  // The pitch for this tick.
  std::uint16_t advance() {
    if (left_.empty()) return 0;
    const Note note = left_.front();
    if (++ticks_played_ >= note.ticks) play(left_.subspan(1));
    return note.hz;
  }

 private:
  Tune left_;
  int ticks_played_ = 0;
};

}  // namespace games
