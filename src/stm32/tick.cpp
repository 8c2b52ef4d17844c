#include "src/stm32/tick.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/cortex.hpp"

namespace hal {
namespace {

constexpr Word kCountWithInterruptAtFullSpeed = 0b111;

volatile Word ticks_come = 0;
Word ticks_served = 0;

}  // namespace

void start_ticks(std::uint32_t hz) {
  systick().load = (kSystemHz + hz - 1) / hz - 1;
  systick().val = 0;
  systick().ctrl = kCountWithInterruptAtFullSpeed;
}

void wait_for_tick() {
  sleep_until([] { return ticks_come != ticks_served; });
  ++ticks_served;
}

extern "C" void SysTick_Handler() {
  ticks_come = ticks_come + 1;
}

}  // namespace hal
