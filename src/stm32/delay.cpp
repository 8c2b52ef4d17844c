#include "src/stm32/delay.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/cortex.hpp"

namespace hal {
namespace {

constexpr unsigned kTim6Irq = 54;
constexpr Word kCount = bit(0);
constexpr Word kOnePulse = bit(3);
constexpr Word kUpdate = bit(0);

}  // namespace

void start_delay_timer() {
  enable_clock(rcc().apb1enr1, 4);
  tim6().psc = kSystemHz / 1'000'000 - 1;
  tim6().egr = kUpdate;  // loads the prescaler
  tim6().sr = 0;
  tim6().dier = kUpdate;
  enable_irq(kTim6Irq);
}

void sleep_microseconds(std::uint16_t count) {
  tim6().arr = count - 1U;
  tim6().cr1 = kOnePulse | kCount;
  sleep_until([] { return (tim6().cr1 & kCount) == 0; });
}

extern "C" void TIM6_DAC_IRQHandler() {
  tim6().sr = 0;
}

}  // namespace hal
