#pragma once

#include <array>
#include <cstdint>

namespace ledcade::fpga {

using PortWord = std::uint64_t;
inline constexpr unsigned kPortWordBits = 64;
inline constexpr unsigned kMaxPortBits = 256;

// All of a design's inputs, or all of its outputs.
struct PortBits {
  std::array<PortWord, kMaxPortBits / kPortWordBits> words{};

  [[nodiscard]] bool has(unsigned bit) const {
    return (words[bit / kPortWordBits] >> bit % kPortWordBits & 1) != 0;
  }
  void put(unsigned bit, bool high) {
    words[bit / kPortWordBits] ^= PortWord{has(bit) != high ? 1U : 0U} << bit % kPortWordBits;
  }
  [[nodiscard]] bool any() const { return *this != PortBits{}; }
  bool operator==(const PortBits&) const = default;
};

}  // namespace ledcade::fpga
