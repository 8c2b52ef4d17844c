#pragma once

#include "emu/stm32/cpu/sleep_control.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {

// With the clocks of all the I/O blocks on, at 4 MHz.
struct IoBench : McuBench {
  static constexpr Word kData = 0x08000000;

  // `data` is at kData.
  IoBench(std::initializer_list<const char*> pins, std::uint64_t data = 0)
      : McuBench(pins, {.flash = {{kData, data}}}) {
    modify(kRcc + 0x48, 0, 3);
    modify(kRcc + 0x4C, 0, 0x2003);
    modify(kRcc + 0x58, 0, 0x20A28031);
    modify(kRcc + 0x5C, 0, 1);
    modify(kRcc + 0x60, 0, 0x35801);
  }

  void write_all(Word base, std::initializer_list<std::pair<Word, Word>> registers) {
    for (const auto& [offset, value] : registers) write(base + offset, value);
  }

  struct Transfer {
    Word controller;
    Word channel;
    Word request;
    Word peripheral;
    Word count;
    Word control;  // less EN
    Word memory = kData;
  };
  void start_dma(const Transfer& transfer) {
    const Word base = 0x40020000 + 0x400 * (transfer.controller - 1);
    const Word index = transfer.channel - 1;
    modify(base + 0xA8, 15U << 4 * index, transfer.request << 4 * index);
    write_all(base + 8 + 20 * index, {{4, transfer.count},
                                      {8, transfer.peripheral},
                                      {12, transfer.memory},
                                      {0, transfer.control | 1}});
  }

  void use_hsi16(Word ccipr) {
    modify(kRcc, 0, 1 << 8);
    write(kRcc + 0x88, ccipr);
    wait(10 * kMicrosecond);
  }
  // Stop 0, for a while.
  void stop() {
    mcu.sleep_control().core_sleeps(true);
    wait(kMillisecond);
  }

  bool irq_pending(unsigned irq) { return (read(0xE000E200 + irq / 32 * 4) >> irq % 32 & 1) != 0; }

  // How long each high pulse that has ended lasted, in nanoseconds.
  [[nodiscard]] std::vector<Time> pulses(const std::string& pin) const {
    const std::vector<Time> rises = edges(pin, true);
    std::vector<Time> lengths = edges(pin, false);
    for (std::size_t n = 0; n < lengths.size(); ++n)
      lengths[n] = (lengths[n] - rises[n]) / kNanosecond;
    return lengths;
  }
  // Gives the pin each level in turn, starting high, for so many microseconds.
  void wave(const std::string& pin, std::initializer_list<Time> lengths) {
    bool high = false;
    for (const Time length : lengths) {
      set(pin, high = !high);
      wait(length * kMicrosecond);
    }
  }
};

}  // namespace ledcade::test
