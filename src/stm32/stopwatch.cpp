#include "src/stm32/stopwatch.hpp"

#include "src/stm32/clock.hpp"

namespace hal {

void start_stopwatch() {
  constexpr Word kLoadPrescaler = bit(0);
  constexpr Word kCount = bit(0);
  enable_clock(rcc().apb1enr1, 0);
  tim2().psc = kSystemHz / 1'000'000 - 1;
  tim2().egr = kLoadPrescaler;
  tim2().cr1 = kCount;
}

std::uint32_t microseconds() {
  return tim2().cnt;
}

}  // namespace hal
