#pragma once

#include <chrono>
#include <string>

#include "emu/machine/machine.hpp"

namespace ledcade {

// The lines of --stats.
[[nodiscard]] std::string statistics(const Machine& machine, double host_seconds);

// The pictures that the window has shown.
class FrameCounter {
 public:
  void count();
  // A line of --stats; empty with no window.
  [[nodiscard]] std::string summary() const;

 private:
  std::chrono::steady_clock::time_point first_, last_;
  std::int64_t frames_ = 0;
};

}  // namespace ledcade
