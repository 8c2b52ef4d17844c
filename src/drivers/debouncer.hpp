// Turns the edges of a contact that bounces into presses. A press counts at its first edge, so it
// is never late, and none is too short.
#pragma once

#include <cstdint>

namespace drivers {

// Times are in microseconds. Each call returns whether a press has begun.
class Debouncer {
 public:
  // Under a sixtieth of a second, so that a key which moves at every frame is followed.
  static constexpr std::uint32_t kLongestBounce = 12'000;

  constexpr Debouncer() = default;
  constexpr Debouncer(bool closed, std::uint32_t now)
      : changed_at_(now - kLongestBounce), closed_(closed), held_(closed) {}

  [[nodiscard]] bool closed() const { return closed_; }

  [[nodiscard]] bool take_edge(std::uint32_t now) {
    const bool overdue = settle(now);
    closed_ = !closed_;
    edge_at_ = now;
    return settle(now) || overdue;
  }

  // Catches up with a contact that came to rest the other way while it was taken to be bouncing.
  [[nodiscard]] bool settle(std::uint32_t now) {
    if (held_ == closed_ || now - changed_at_ < kLongestBounce) return false;
    held_ = closed_;
    changed_at_ = edge_at_;
    return held_;
  }

 private:
  std::uint32_t edge_at_ = 0;
  std::uint32_t changed_at_ = 0;  // of `held_`
  bool closed_ = false;
  bool held_ = false;
};

}  // namespace drivers
