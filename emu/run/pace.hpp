// Ties emulated time to the host's.
#pragma once

#include "emu/core/time.hpp"

namespace ledcade {

// "Real time", "4x", "1 us a second".
[[nodiscard]] std::string name_of_speed(double speed);

class Pace {
 public:
  static constexpr double kSlowest = 1e-7;
  static constexpr double kFastest = 1000;

  explicit Pace(double speed) : speed_(speed) {}

  [[nodiscard]] double speed() const { return speed_; }
  void set_speed(double speed) { *this = Pace(speed); }

  // How far to run from `now`, once `host_seconds` more have passed. At full speed or more that
  // is a whole number of `frames`, so that a picture is not caught half drawn.
  [[nodiscard]] Time next_target(Time now, const Clock& frames, double host_seconds);

 private:
  double speed_;
  double owed_seconds_ = 0;
};

}  // namespace ledcade
