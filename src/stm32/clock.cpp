#include "src/stm32/clock.hpp"

#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Word kHsiOn = bit(8);
constexpr Word kHsiReady = bit(10);
constexpr Word kPllOn = bit(24);
constexpr Word kPllReady = bit(25);

constexpr Word kPllFromHsi = 2;
constexpr Word kPllTimesTen = 10 << 8;  // 160 MHz, which the R output halves
constexpr Word kPllROutput = bit(24);

constexpr Word kSystemFromPll = 3;
constexpr Word kOutputFromHsi = 3;
constexpr Word kFlashWaitStates = 4;

}  // namespace

void start_system_clock() {
  set_field(flash().acr, 0, 3, kFlashWaitStates);
  wait_until_set(flash().acr, kFlashWaitStates);
  set_bits(rcc().cr, kHsiOn);
  wait_until_set(rcc().cr, kHsiReady);
  rcc().pllcfgr = kPllFromHsi | kPllTimesTen | kPllROutput;
  set_bits(rcc().cr, kPllOn);
  wait_until_set(rcc().cr, kPllReady);
  set_field(rcc().cfgr, 0, 2, kSystemFromPll);
  wait_until_set(rcc().cfgr, kSystemFromPll << 2);
}

void start_clock_output() {
  set_field(rcc().cfgr, 24, 4, kOutputFromHsi);
  Pin(Port::A, 8).make_alternate(0);
}

bool take_warm_reset() {
  constexpr Word kClearResetFlags = bit(23);
  constexpr Word kPowerCameOn = bit(27);
  const Word status = rcc().csr;
  rcc().csr = status | kClearResetFlags;
  rcc().csr = status & ~kClearResetFlags;
  return (status & kPowerCameOn) == 0;
}

}  // namespace hal
