// Finds firmware that polls. If it comes back to a block with its stack, registers and variables
// all as they were, and has only read steady registers meanwhile, then it will do just the same
// until an alarm goes off. Leaving those turns out is exact, so nothing here belongs in a snapshot.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "emu/core/time.hpp"

namespace ledcade::stm32 {

class LoopSkipper {
 public:
  struct Moment {
    std::int64_t cycle;
    std::int64_t horizon;              // the cycle by which something else happens
    std::span<const std::byte> stack;  // with the registers, and the place in the code
    std::uint64_t masks;
  };

  LoopSkipper(std::span<const std::byte> variables, bool enabled);

  // From this cycle on, it wants to look at every block.
  [[nodiscard]] std::int64_t next_look() const { return next_look_; }
  // Returns the cycles to leave out.
  [[nodiscard]] std::int64_t look(const Moment& moment, const Clock& clock);

  [[nodiscard]] bool watching() const { return phase_ != Phase::Resting; }
  void note_read(Time steady_until) { steady_until_ = std::min(steady_until_, steady_until); }
  // The firmware has done something that it could not repeat unnoticed.
  void disturb() { steady_until_ = kLongAgo; }
  // After a sleep, or when the cycles are counted anew.
  void rest_from(std::int64_t cycle);

 private:
  enum class Phase : std::uint8_t { Resting, Seeking, Proving };

  void begin(const Moment& moment);
  std::int64_t give_up(std::int64_t cycle);

  std::span<const std::byte> variables_;
  bool enabled_;
  Phase phase_ = Phase::Resting;
  std::int64_t rest_;
  std::int64_t next_look_ = 0;
  std::int64_t horizon_ = 0;
  std::int64_t turn_began_ = 0;
  int blocks_ = 0;
  Time steady_until_ = kNever;
  std::uint64_t masks_ = 0;
  std::vector<std::byte> stack_before_;
  std::vector<std::byte> variables_before_;
};

}  // namespace ledcade::stm32
