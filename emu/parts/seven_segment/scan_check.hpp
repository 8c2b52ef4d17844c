// Finds the two usual faults of a multiplexed display's driver: a slow scan, and segments that
// change too late or too early, so that each digit shows a ghost of its neighbour.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "emu/core/warnings.hpp"

namespace ledcade::seven_segment {

inline constexpr int kMostDigits = 16;

// What the pins ask for.
struct Shown {
  std::uint16_t digits = 0;  // bit n is DIGn
  std::uint8_t pattern = 0;

  bool operator==(const Shown&) const = default;
};

class ScanCheck {
 public:
  void follow(Time time, Shown shown, Warnings& warnings, const std::string& name);

  // Between the last two turns of one digit; 0 until there is a scan.
  [[nodiscard]] Time period() const { return period_; }

 private:
  struct Held {
    std::uint8_t pattern = 0;
    Time length = 0;
  };
  // While the same digits are on.
  struct Turn {
    std::uint16_t digits = 0;
    Time length = 0;
    Held first, longest, last;

    [[nodiscard]] bool shows_ghost(const Held& end, const Turn& neighbour) const;
  };

  void hold(Time length);
  void end_turn();
  void begin_turn(Time time, std::uint16_t digits);

  Shown shown_;
  Time changed_at_ = 0;
  Turn turn_, last_turn_;
  std::array<Time, kMostDigits> began_{};  // each digit's last turn
  Time period_ = 0;
  // Evidence, which each good turn wears down.
  int ghosts_ = 0;
  int slow_turns_ = 0;
};

}  // namespace ledcade::seven_segment
