// What an I2C block's controller and target share.
#pragma once

#include <algorithm>

#include "emu/stm32/peripheral.hpp"
#include "emu/stm32/pins/pins.hpp"

namespace ledcade::stm32::i2c {

// CR1
inline constexpr Word kEnable = bit(0);
inline constexpr Word kAnalogFilterOff = bit(12);
inline constexpr Word kByteControl = bit(16);
inline constexpr Word kNoStretch = bit(17);
inline constexpr Word kWakesUp = bit(18);
inline constexpr Word kGeneralCall = bit(19);
// CR2
inline constexpr Word kRead = bit(10);
inline constexpr Word kTenBits = bit(11);
inline constexpr Word kHeaderOnly = bit(12);
inline constexpr Word kStart = bit(13);
inline constexpr Word kStop = bit(14);
inline constexpr Word kRefuse = bit(15);
inline constexpr Word kReload = bit(24);
inline constexpr Word kAutoEnd = bit(25);
// OAR1 and OAR2
inline constexpr Word kOwnTenBits = bit(10);
inline constexpr Word kOwnAddressOn = bit(15);
// ISR
inline constexpr Word kTxEmpty = bit(0);
inline constexpr Word kTxWanted = bit(1);
inline constexpr Word kRxNotEmpty = bit(2);
inline constexpr Word kAddressed = bit(3);
inline constexpr Word kNack = bit(4);
inline constexpr Word kStopped = bit(5);
inline constexpr Word kComplete = bit(6);
inline constexpr Word kReloadWanted = bit(7);
inline constexpr Word kBusError = bit(8);
inline constexpr Word kOverrun = bit(10);
inline constexpr Word kBusy = bit(15);

// The first byte of a 10-bit address, for a write.
[[nodiscard]] constexpr Word header_of(Word address) {
  return 0xF0 | field(address, 9, 8) << 1;
}

struct Registers {
  Word cr1 = 0;
  Word cr2 = 0;
  Word oar1 = 0;
  Word oar2 = 0;
  Word timing = 0;
  Word isr = kTxEmpty;
  Word rxdr = 0;
  Word txdr = 0;
  Word bytes_left = 0;
};

// One block's pins and clock, and the times that its registers make of that.
class Port {
 public:
  Port(const Chip& on, const Peripheral& of, Word ClockTree::*kernel_hz, Registers& with)
      : chip(on),
        owner(of),
        registers(with),
        scl(Pins::find_signal(std::string(of.name()) + "_SCL")),
        sda(Pins::find_signal(std::string(of.name()) + "_SDA")),
        kernel_hz_(kernel_hz) {}

  [[nodiscard]] Word hz() const { return chip.clocks.*kernel_hz_; }
  [[nodiscard]] Time data_delay() const { return times_.data_delay; }
  [[nodiscard]] Time data_setup() const { return times_.data_setup; }
  [[nodiscard]] Time high_time() const { return times_.high; }
  [[nodiscard]] Time low_time() const { return times_.low; }
  // After a change of CR1, TIMINGR or the clock.
  void work_out_times() {
    times_.data_delay = sync_time() + prescaled(19, 16, 0);
    times_.data_setup = prescaled(23, 20, 1);
    times_.high = sync_time() + prescaled(15, 8, 1);
    times_.low = std::max(sync_time() + prescaled(7, 0, 1), times_.data_delay + times_.data_setup);
  }
  void copy_state(StateCopier& copier) { copier.copy(times_); }

  Chip chip;
  const Peripheral& owner;
  Registers& registers;
  Pins::Signal scl;
  Pins::Signal sda;

 private:
  struct Times {
    Time data_delay = 0;
    Time data_setup = 0;
    Time high = 0;
    Time low = 0;
  };

  [[nodiscard]] Time cycles(std::int64_t count) const {
    return duration_of(count, std::max<Word>(hz(), 1));
  }
  [[nodiscard]] Time prescaled(unsigned high, unsigned low, Word more) const {
    return cycles(std::int64_t{field(registers.timing, high, low) + more} *
                  (field(registers.timing, 31, 28) + 1));
  }
  // Each half of SCL is timed from when the edge is seen through the input filters.
  [[nodiscard]] Time sync_time() const {
    return cycles(2 + field(registers.cr1, 11, 8)) +
           (any(registers.cr1, kAnalogFilterOff) ? 0 : 50 * kNanosecond);
  }

  Word ClockTree::*kernel_hz_;
  Times times_;
};

}  // namespace ledcade::stm32::i2c
