// The plainest way to run a Verilated design, for speed_benchmark to compare with. It prints its
// times real time. scripts/benchmark defines CLOCK, the variable to toggle, and its HZ.

#include <chrono>
#include <cstdio>

#include "Vdesign.h"
#include "Vdesign___024root.h"

int main() {
  Vdesign design;
  const auto started = std::chrono::steady_clock::now();
  for (int cycle = 0; cycle < HZ; ++cycle) {
    design.rootp->CLOCK = 1;
    design.eval();
    design.rootp->CLOCK = 0;
    design.eval();
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - started;
  std::printf("%f\n", 1 / taken.count());
}
