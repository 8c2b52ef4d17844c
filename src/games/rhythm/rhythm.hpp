// The rhythm game's rules. The FPGA draws the picture, from the wires that this sets.
#pragma once

#include <array>
#include <cstdint>

#include "src/games/jukebox.hpp"

namespace games {

// Left, then right.
using Sides = std::array<bool, 2>;

class Rhythm {
 public:
  // A step is a sixteenth note.
  static constexpr int kTicksPerStep = 64;
  static constexpr int kStepsToLine = 26;
  static constexpr int kRounds = 3;

  struct Outputs {
    // These three are for the next step, and change only in the middle of one.
    std::uint32_t step_microseconds = 106'250;
    bool beats_fall = false;
    Sides beat{};

    Sides hit{};
    Sides miss{};
    int round = 0;  // kRounds once the player has won
    bool game_over = false;
    std::uint16_t hz = 0;
  };

  // The first call begins a step. The tune sounds `lead_milliseconds` ahead of the picture.
  const Outputs& tick(Sides struck, int lead_milliseconds);
  [[nodiscard]] bool mid_step() const { return (ticks_ - 1) % kTicksPerStep == kTicksPerStep / 2; }

 private:
  enum class Phase : std::uint8_t { Waiting, Starting, Playing };

  void plan_next_step();
  void start_round(int round);
  void end_round();
  void judge(Sides struck);

  Phase phase_ = Phase::Waiting;
  std::uint32_t ticks_ = 0;
  int time_ = 0;  // in ticks from the round's first note
  int deaf_ticks_ = 0;
  int hits_ = 0;
  std::size_t next_to_start_ = 0;
  std::array<std::size_t, 2> next_to_judge_{};
  Jukebox jingle_;
  Outputs outputs_;
};

}  // namespace games
