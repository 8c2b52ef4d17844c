// Counts the clocks that a driver gives to each latch of a chain, and so finds a driver that is
// meant for a longer or shorter one. Chains that share a clock share a gauge.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace ledcade {

class ChainGauge {
 public:
  // For each chain, of up to six, the last 32 bits that came; the newest is the highest.
  using Bits = std::span<const std::uint32_t>;

  ChainGauge() = default;
  explicit ChainGauge(int length) : length_(length) {}

  void clock(Bits shifted) {
    if (++unlatched_ == length_) std::ranges::copy(shifted, first_.begin());
  }
  void latch();
  // While the latches are lit. True if the picture is surely wrong.
  [[nodiscard]] bool show(Bits latched) { return unshown_ != 0 && judge(latched); }

  [[nodiscard]] bool clocked() const { return was_latched_ || unlatched_ != 0; }
  [[nodiscard]] bool latched() const { return was_latched_; }
  // Whether latch after latch has had the same wrong count. The picture may still be right, as only
  // the last bits matter.
  [[nodiscard]] bool misfits() const { return repeats_ >= kEvidence && shown_ != length_; }
  [[nodiscard]] std::string describe(std::string_view clock, std::string_view outputs) const;

 private:
  // More latches than a driver chip's set-up takes, or a glitch in a capture.
  static constexpr int kEvidence = 8;

  [[nodiscard]] bool judge(Bits latched);

  // Counts of clocks.
  std::int64_t length_ = 32;
  std::int64_t unlatched_ = 0;
  std::int64_t unshown_ = 0;
  std::int64_t shown_ = 0;
  int repeats_ = 0;  // of `shown_`
  bool was_latched_ = false;
  // What a longer chain would have at its far end.
  std::array<std::uint32_t, 6> first_{};
  std::array<std::uint32_t, 6> lost_{};
};

}  // namespace ledcade
