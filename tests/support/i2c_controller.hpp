#pragma once

#include "tests/support/bench.hpp"

namespace ledcade::test {

// I2C at 100 kHz, bit by bit on a bench's SCL and SDA.
class I2cController {
 public:
  explicit I2cController(Bench& bench) : bench_(bench) {}

  // False at a NACK.
  bool write(int address, const std::vector<int>& bytes) {
    bool acknowledged = begin(address << 1);
    for (const int byte : bytes) acknowledged = acknowledged && send(byte);
    stop();
    return acknowledged;
  }

  // Empty at a NACK.
  std::vector<int> read(int address, int count) {
    std::vector<int> bytes;
    for (int left = begin(address << 1 | 1) ? count : 0; left > 0; --left) {
      int byte = 0;
      for (int bit = 0; bit < 8; ++bit) byte = byte << 1 | (pulse(true) ? 1 : 0);
      bytes.push_back(byte);
      pulse(left == 1);
    }
    stop();
    return bytes;
  }

 private:
  void line(const char* name, bool high) {
    bench_.drive(name, high ? Drive::PullUp : Drive::Low);
    bench_.wait(10 * kMicrosecond / 3);
  }
  bool pulse(bool sda) {
    line("SDA", sda);
    line("SCL", true);
    const bool seen = bench_.level("SDA");
    line("SCL", false);
    return seen;
  }
  bool send(int byte) {
    for (int bit = 7; bit >= 0; --bit) pulse((byte >> bit & 1) != 0);
    return !pulse(true);
  }
  bool begin(int first_byte) {
    line("SDA", true);
    line("SCL", true);
    line("SDA", false);
    line("SCL", false);
    return send(first_byte);
  }
  void stop() {
    line("SDA", false);
    line("SCL", true);
    line("SDA", true);
  }

  Bench& bench_;
};

}  // namespace ledcade::test
