// "Drunken Sailor", a traditional sea shanty, with a drum for each note.
#pragma once

#include <cstdint>
#include <span>

namespace games {

// Lengths and places are in sixteenth notes.
struct Beat {
  std::uint16_t hz;
  std::uint8_t length;
  std::uint8_t side;  // 0 is left
  int start = 0;
};

[[nodiscard]] std::span<const Beat> song();

}  // namespace games
