#include "src/stm32/tone.hpp"

#include "src/stm32/clock.hpp"
#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kCounterHz = 4'000'000;
constexpr Word kCount = bit(0);
constexpr Word kUpdate = bit(0);
constexpr Word kPwmWithPreload = 6 << 4 | bit(3);
constexpr Word kChannelOn = bit(0);
constexpr Word kMainOutput = bit(15);

Word sounding_hz = 0;
Timer* tone_timer = nullptr;

}  // namespace

void start_tone_output(TonePin pin) {
  const bool on_pa6 = pin == TonePin::Pa6FromTim16;
  enable_clock(rcc().apb2enr, on_pa6 ? 17 : 16);
  tone_timer = on_pa6 ? &tim16() : &tim15();
  Timer& timer = *tone_timer;
  timer.psc = kSystemHz / kCounterHz - 1;
  timer.ccmr1 = kPwmWithPreload;
  timer.ccer = kChannelOn;
  timer.bdtr = kMainOutput;
  Pin(Port::A, on_pa6 ? 6 : 2).make_alternate(14);
}

void set_tone(std::uint32_t hz) {
  if (hz == sounding_hz) return;
  sounding_hz = hz;
  Timer& timer = *tone_timer;
  timer.cr1 = 0;
  const Word period = hz == 0 ? 0 : (kCounterHz + hz / 2) / hz;
  if (period != 0) timer.arr = period - 1;
  timer.ccr[0] = period / 2;
  timer.egr = kUpdate;
  if (period != 0) timer.cr1 = kCount;
}

}  // namespace hal
