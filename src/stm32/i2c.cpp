#include "src/stm32/i2c.hpp"

#include "src/stm32/delay.hpp"
#include "src/stm32/gpio.hpp"

namespace hal {
namespace {

constexpr Pin kScl(Port::A, 9);
constexpr Pin kSda(Port::B, 7);

constexpr Word kEnable = bit(0);
constexpr Word kRead = bit(10);
constexpr Word kStart = bit(13);
constexpr Word kAutoEnd = bit(25);

constexpr Word kTxWanted = bit(1);
constexpr Word kRxNotEmpty = bit(2);
constexpr Word kNack = bit(4);
constexpr Word kStopped = bit(5);

// In steps of 62.5 ns: set-up 8, hold 4, SCL high 15, SCL low 23.
constexpr Word kTiming = 4U << 28 | 7 << 20 | 4 << 16 | 14 << 8 | 22;

// Some milliseconds; a byte takes 23 microseconds.
constexpr int kMostPolls = 20'000;

// A target that was left in mid-byte, as by a reset of the MCU, holds SDA low until it is clocked
// on. That takes nine pulses at most, and the next start condition does the rest.
void free_bus() {
  constexpr std::uint16_t kHalfPulseMicroseconds = 5;
  if (kSda.read()) return;
  const Word mode = kScl.mode();
  kScl.write(true);
  kScl.make_output();
  for (int pulses = 0; pulses < 9 && !kSda.read(); ++pulses) {
    for (const bool high : {false, true}) {
      kScl.write(high);
      sleep_microseconds(kHalfPulseMicroseconds);
    }
  }
  kScl.restore_mode(mode);
}

void begin(std::uint8_t address, std::size_t count, Word direction) {
  i2c1().cr2 = Word{address} << 1 | static_cast<Word>(count) << 16 | direction | kAutoEnd | kStart;
}

// False if the transfer has ended, or never gets there.
bool wait_for(Word flag) {
  const I2c& i2c = i2c1();
  for (int polls = 0; polls < kMostPolls; ++polls) {
    const Word status = i2c.isr;
    if ((status & (flag | kStopped)) != 0) return (status & flag) != 0;
  }
  return false;
}

bool end(bool so_far) {
  I2c& i2c = i2c1();
  const bool good = so_far && wait_for(kStopped) && (i2c.isr & kNack) == 0;
  i2c.icr = kStopped;
  if (!good) {
    // Turning it off drops whatever is left of the transfer.
    i2c.cr1 = 0;
    wait_until_clear(i2c.cr1, kEnable);
    free_bus();
    i2c.cr1 = kEnable;
  }
  return good;
}

}  // namespace

void start_i2c() {
  kScl.make_open_drain_alternate(4);
  kSda.make_open_drain_alternate(4);
  enable_clock(rcc().apb1enr1, 21);
  free_bus();
  i2c1().timingr = kTiming;
  i2c1().cr1 = kEnable;
}

bool i2c_write(std::uint8_t address, std::span<const std::uint8_t> bytes) {
  begin(address, bytes.size(), 0);
  for (const std::uint8_t byte : bytes) {
    if (!wait_for(kTxWanted)) return end(false);
    i2c1().txdr = byte;
  }
  return end(true);
}

bool i2c_read(std::uint8_t address, std::span<std::uint8_t> bytes) {
  begin(address, bytes.size(), kRead);
  for (std::uint8_t& byte : bytes) {
    if (!wait_for(kRxNotEmpty)) return end(false);
    byte = static_cast<std::uint8_t>(i2c1().rxdr);
  }
  return end(true);
}

}  // namespace hal
