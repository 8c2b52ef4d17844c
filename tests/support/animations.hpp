// The hat's animations, as text.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "emu/parts/picture.hpp"

namespace ledcade::test {

// 32 lines of '*' and '.'.
inline std::string random_rows(std::mt19937& random) {
  std::string rows;
  for (int n = 0; n < 32 * 33; ++n) rows += n % 33 == 32 ? '\n' : "*."[random() % 2];
  return rows;
}

// A dim LED is '?'.
inline std::string rows_of(const Picture& picture) {
  std::string rows;
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x)
      rows += picture.at(x, y).red == 0 ? '.' : picture.at(x, y).red > 220 ? '*' : '?';
    rows += '\n';
  }
  return rows;
}

struct RandomAnimation {
  RandomAnimation(unsigned seed, int count, unsigned shortest = 4, unsigned longest = 30) {
    std::mt19937 random(seed);
    for (int n = 0; n < count; ++n) {
      holds.push_back(static_cast<int>(shortest + random() % (longest - shortest + 1)));
      frames.push_back(random_rows(random));
      text += std::to_string(holds.back()) + "\n" + frames.back();
    }
  }

  std::vector<int> holds;
  std::vector<std::string> frames;
  std::string text;
};

}  // namespace ledcade::test
