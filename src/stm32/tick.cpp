#include "src/stm32/tick.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/cortex.hpp"

namespace hal {
namespace {

constexpr Word kCountWithInterruptAtFullSpeed = 0b111;

volatile Word ticks_come = 0;
Word ticks_served = 0;
Word rate = 1;
Word spare_cycles = 0;

// The cycles that do not divide evenly are handed round, so that the rate is exact.
void load_next_period() {
  const Word cycles = kSystemHz + spare_cycles;
  systick().load = cycles / rate - 1;
  spare_cycles = cycles % rate;
}

}  // namespace

void start_ticks(std::uint32_t hz) {
  rate = hz;
  load_next_period();
  systick().val = 0;
  systick().ctrl = kCountWithInterruptAtFullSpeed;
}

std::uint32_t ticks_so_far() {
  return ticks_come;
}

void wait_for_tick() {
  sleep_until([] { return ticks_come != ticks_served; });
  ++ticks_served;
}

extern "C" void SysTick_Handler() {
  ticks_come = ticks_come + 1;
  load_next_period();
}

}  // namespace hal
