// Two piezo drums on PB0 and PB1, and the trimmer for the audio delay on PA3.
#pragma once

#include <array>
#include <cstdint>

#include "src/games/rhythm/rhythm.hpp"

namespace drivers {

class Drums {
 public:
  void start();
  // Those that have been struck since the last call, which was under 2 ms ago.
  [[nodiscard]] games::Sides strikes();
  [[nodiscard]] int delay_milliseconds() const;

 private:
  static constexpr std::size_t kInputs = 3;
  static constexpr std::size_t kScans = 20;

  [[nodiscard]] int peak_of(std::size_t input) const;

  std::array<volatile std::uint16_t, kInputs * kScans> samples_{};
  games::Sides ringing_{};
};

}  // namespace drivers
