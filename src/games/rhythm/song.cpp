#include "src/games/rhythm/song.hpp"

#include <array>

namespace games {
namespace {

constexpr std::uint16_t kC4 = 262, kD4 = 294, kE4 = 330, kF4 = 349, kG4 = 392, kA4 = 440, kB4 = 494,
                        kC5 = 523, kD5 = 587;
constexpr std::uint8_t kL = 0, kR = 1;

constexpr auto kShanty = [] {
  // A bar a line: the verse, then the chorus.
  // clang-format off
  auto beats = std::to_array<Beat>({
      {kA4, 4, kL}, {kA4, 2, kR}, {kA4, 2, kL}, {kA4, 4, kR}, {kA4, 2, kL}, {kA4, 2, kR},
      {kA4, 4, kL}, {kD4, 4, kL}, {kF4, 4, kR}, {kA4, 4, kR},
      {kG4, 4, kL}, {kG4, 2, kR}, {kG4, 2, kL}, {kG4, 4, kR}, {kG4, 2, kL}, {kG4, 2, kR},
      {kG4, 4, kL}, {kC4, 4, kL}, {kE4, 4, kR}, {kG4, 4, kR},
      {kA4, 4, kL}, {kA4, 2, kR}, {kA4, 2, kL}, {kA4, 4, kR}, {kA4, 2, kL}, {kA4, 2, kR},
      {kA4, 4, kL}, {kB4, 4, kR}, {kC5, 4, kL}, {kD5, 4, kR},
      {kC5, 4, kR}, {kA4, 4, kL}, {kG4, 4, kR}, {kE4, 4, kL},
      {kD4, 8, kR}, {kD4, 8, kL},
      {kA4, 8, kR}, {kA4, 6, kL}, {kA4, 2, kR},
      {kA4, 4, kL}, {kD4, 4, kL}, {kF4, 4, kR}, {kA4, 4, kR},
      {kG4, 8, kL}, {kG4, 6, kR}, {kG4, 2, kL},
      {kG4, 4, kR}, {kC4, 4, kL}, {kE4, 4, kR}, {kG4, 4, kL},
      {kA4, 8, kR}, {kA4, 6, kL}, {kA4, 2, kR},
      {kA4, 4, kL}, {kB4, 4, kR}, {kC5, 4, kL}, {kD5, 4, kR},
      {kC5, 4, kR}, {kA4, 4, kL}, {kG4, 4, kR}, {kE4, 4, kL},
      {kD4, 6, kR}, {kD4, 2, kL}, {kD4, 8, kR},
  });
  // clang-format on
  for (std::size_t n = 1; n < beats.size(); ++n)
    beats[n].start = beats[n - 1].start + beats[n - 1].length;
  return beats;
}();

}  // namespace

std::span<const Beat> song() {
  return kShanty;
}

}  // namespace games
