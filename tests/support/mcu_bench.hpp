#pragma once

#include "emu/stm32/mcu.hpp"
#include "tests/support/bench.hpp"

namespace ledcade::test {

using stm32::Word;

// Addresses and bits in these tests are literals from RM0394, shared with neither the emulator nor
// the firmware.
inline constexpr Word kRcc = 0x40021000;
inline constexpr Word kGpioA = 0x48000000;
inline constexpr Word kGpioB = 0x48000400;

class McuBench : public Bench {
 public:
  McuBench(std::initializer_list<const char*> pins, stm32::Mcu::Setup setup = {})
      : Bench(pins), mcu(circuit, wiring, with_console(std::move(setup))) {}

  Word read(Word address, Word size = 4) { return mcu.bus().read(address, size); }
  void write(Word address, Word value, Word size = 4) { mcu.bus().write(address, value, size); }
  void modify(Word address, Word cleared, Word set) {
    write(address, (read(address) & ~cleared) | set);
  }

  void set_mode(Word port, unsigned pin, Word mode) {
    modify(kRcc + 0x4C, 0, port == kGpioA ? 1 : 2);
    modify(port, 3U << 2 * pin, mode << 2 * pin);
  }
  void route(Word port, unsigned pin, Word function) {
    set_mode(port, pin, 2);
    modify(port + 0x20 + pin / 8 * 4, 15U << pin % 8 * 4, function << pin % 8 * 4);
  }

  // False if it takes over 100 ms.
  bool wait_for_bits(Word address, Word mask) {
    const Time deadline = circuit.now() + 100 * kMillisecond;
    while ((read(address) & mask) == 0 && circuit.now() < deadline) wait(500 * kNanosecond);
    return (read(address) & mask) != 0;
  }

  std::string console;
  stm32::Mcu mcu;

 private:
  stm32::Mcu::Setup with_console(stm32::Mcu::Setup setup) {
    setup.console = [this](char sent) { console += sent; };
    return setup;
  }
};

}  // namespace ledcade::test
