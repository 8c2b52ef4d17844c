#include "src/stm32/beat_clock.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/cortex.hpp"
#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr unsigned kTim2Irq = 28;
constexpr Word kCountWithPreload = bit(0) | bit(7);
constexpr Word kFirstChannelPwm = 6 << 4 | bit(3);
constexpr Word kFirstChannelOn = bit(0);
constexpr Word kSecondChannelMatch = bit(2);
constexpr Word kLoadPreloads = bit(0);

volatile Word beat_ticks_come = 0;
Word beat_ticks_served = 0;
Word ticks_in_step = 1;
Word step_length = 0;

}  // namespace

void start_beat_clock(std::uint32_t step_microseconds, unsigned ticks_per_step) {
  enable_clock(rcc().apb1enr1, 0);
  ticks_in_step = ticks_per_step;
  Timer& timer = tim2();
  timer.psc = kSystemHz / 1'000'000 - 1;
  timer.ccmr1 = kFirstChannelPwm;
  timer.ccer = kFirstChannelOn;
  set_next_step(step_microseconds, false);
  timer.egr = kLoadPreloads;
  timer.cnt = step_microseconds - 1;  // so that the first step begins at once
  timer.sr = 0;
  timer.dier = kSecondChannelMatch;
  Pin(Port::A, 5).make_alternate(1);
  enable_irq(kTim2Irq);
  timer.cr1 = kCountWithPreload;
}

void set_next_step(std::uint32_t microseconds, bool on_pin) {
  tim2().arr = microseconds - 1;
  tim2().ccr[0] = on_pin ? microseconds / 2 : 0;
}

void wait_for_beat_tick() {
  sleep_until([] { return beat_ticks_come != beat_ticks_served; });
  ++beat_ticks_served;
}

extern "C" void TIM2_IRQHandler() {
  Timer& timer = tim2();
  timer.sr = ~kSecondChannelMatch;
  if (beat_ticks_come % ticks_in_step == 0) step_length = timer.arr + 1;
  beat_ticks_come = beat_ticks_come + 1;
  timer.ccr[1] = step_length * (beat_ticks_come % ticks_in_step) / ticks_in_step;
}

}  // namespace hal
