#pragma once

#include "src/games/input.hpp"

namespace drivers {

// A Wii Nunchuk that may come and go.
class Nunchuk {
 public:
  // Call it once a tick, 10 ms or more apart: it spreads the start-up's waits over its calls.
  [[nodiscard]] games::Reading poll();

 private:
  [[nodiscard]] bool take_step(games::Reading& reading);

  int step_ = 0;  // of the start-up
  bool connected_ = true;
};

}  // namespace drivers
