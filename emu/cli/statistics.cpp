#include "emu/cli/statistics.hpp"

#include <fmt/core.h>

#include "emu/core/host_time.hpp"
#include "emu/host/this_process.hpp"

namespace ledcade {
namespace {

const std::chrono::steady_clock::time_point kProgramStart = std::chrono::steady_clock::now();

}  // namespace

void FrameCounter::count() {
  last_ = std::chrono::steady_clock::now();
  if (frames_++ == 0) first_ = last_;
}

std::string FrameCounter::summary() const {
  if (frames_ < 2) return "";
  return fmt::format("window: the first picture after {:.2f} s, then {:.1f} a second\n",
                     Seconds(first_ - kProgramStart).count(),
                     static_cast<double>(frames_ - 1) / Seconds(last_ - first_).count());
}

std::string statistics(const Machine& machine, double host_seconds) {
  const double emulated = to_seconds(machine.now());
  std::string lines = fmt::format("speed: {:.1f} times real time ({:.3f} s emulated in {:.3f} s)\n",
                                  emulated / host_seconds, emulated, host_seconds);
  if (machine.fpga() != nullptr) {
    const fpga::CycleCounts cycles = machine.fpga()->cycles();
    lines +=
        fmt::format("FPGA: {} cycles simulated ({:.1f} MHz), {} skipped\n", cycles.simulated,
                    static_cast<double>(cycles.simulated) / host_seconds / 1e6, cycles.skipped);
  }
  return lines +
         fmt::format("peak memory: {:.1f} MB\n", static_cast<double>(peak_memory_bytes()) / 1e6);
}

}  // namespace ledcade
