#pragma once

#include <algorithm>
#include <map>

#include "emu/stm32/memory/flash.hpp"

namespace ledcade::test {

// As docs/formats.md lays them out.
inline std::map<int, int> best_scores(const stm32::FlashContents& flash) {
  std::map<int, int> best{{1, 0}, {2, 0}, {3, 0}};
  for (const auto& [address, record] : flash) {
    int& entry = best[static_cast<int>(record >> 32 & 0xFFFF)];
    entry = std::max(entry, static_cast<int>(record & 0xFFFFFFFF));
  }
  return best;
}

}  // namespace ledcade::test
