#pragma once

#include <cstdint>

namespace games {

// The same numbers with every compiler, which the standard distributions do not promise.
class Random {
 public:
  explicit constexpr Random(std::uint32_t seed = 0) : counter_(seed * 0x2C1B'3C6DU) {}

  // From 0 to `count` - 1.
  constexpr int below(int count) {
    std::uint32_t mixed = counter_ += 0x9E37'79B9U;
    mixed = (mixed ^ mixed >> 16) * 0x85EB'CA6BU;
    mixed = (mixed ^ mixed >> 13) * 0xC2B2'AE35U;
    return static_cast<int>(std::uint64_t{mixed} * static_cast<unsigned>(count) >> 32);
  }

 private:
  std::uint32_t counter_;
};

}  // namespace games
