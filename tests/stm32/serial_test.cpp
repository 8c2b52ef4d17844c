// SPI, I2C and the USART, read back from their wires.

#include "emu/parts/nunchuk.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kSpi = 0x40013000;
constexpr Word kI2c = 0x40005400;
constexpr Word kUsart = 0x40004400;

std::string bits_at(const Bench& bench, const std::string& pin, const std::vector<Time>& times) {
  std::string bits;
  for (const Time time : times) bits += bench.level_at(pin, time) ? '1' : '0';
  return bits;
}

struct I2cBench : McuBench {
  explicit I2cBench(Word open_drain = 1) : McuBench{"PA9", "PB7"} {
    route(kGpioA, 9, 4);
    route(kGpioB, 7, 4);
    write(kGpioA + 0x04, open_drain << 9);
    write(kGpioB + 0x04, open_drain << 7);
    write(kRcc + 0x58, 1 << 21);
    write(kI2c + 0x10, 0x00420F13);  // 100 kHz from 4 MHz
    write(kI2c, 1);
  }

  void start(Word address, Word count, Word flags) {
    write(kI2c + 0x1C, 0x30);
    write(kI2c + 0x04, address << 1 | count << 16 | flags | 1 << 13);
  }
  void send(Word byte) {
    REQUIRE(wait_for_bits(kI2c + 0x18, 2));
    write(kI2c + 0x28, byte);
  }

  // S, P and the bit at each of SCL's rises.
  [[nodiscard]] std::string transcript() const {
    std::map<Time, char> events;
    for (const Time rise : edges("PA9", true)) events[rise] = level_at("PB7", rise) ? '1' : '0';
    for (const bool level : {false, true}) {
      for (const Time edge : edges("PB7", level)) {
        if (level_at("PA9", edge)) events[edge] = level ? 'P' : 'S';
      }
    }
    std::string text;
    for (const auto& [time, event] : events) text += time > 0 ? std::string(1, event) : "";
    return text;
  }

  Nunchuk nunchuk{circuit, {"nunchuk", {{"SCL", wiring["PA9"]}, {"SDA", wiring["PB7"]}}}};
};

constexpr Word kAutoEnd = 1 << 25;

}  // namespace

TEST_CASE("SPI moves its word at the rate and in the mode of its registers") {
  const Word mode = GENERATE(0, 1, 2, 3);
  const Word divider = GENERATE(0, 4);
  McuBench bench{"PB3", "PB4", "PB5"};
  for (const unsigned pin : {3, 4, 5}) bench.route(kGpioB, pin, 5);
  bench.set("PB4", true);
  bench.write(kRcc + 0x60, 1 << 12);
  bench.write(kSpi + 0x04, 15 << 8);
  bench.write(kSpi, 0x344 | divider << 3 | mode);
  bench.wait(kMicrosecond);
  bench.write(kSpi + 0x0C, 0xA5C3, 2);
  CHECK((bench.read(kSpi + 0x08) & 0x81) == 0x80);
  bench.wait(kMillisecond);
  CHECK((bench.read(kSpi + 0x08) & 0x81) == 0x01);
  CHECK(bench.read(kSpi + 0x0C, 2) == 0xFFFF);

  std::vector<Time> samplings = bench.edges("PB3", mode == 0 || mode == 3);
  std::erase(samplings, 0);
  CHECK(bits_at(bench, "PB5", samplings) == "1010010111000011");
  CHECK(samplings[15] - samplings[0] == 15 * (500 * kNanosecond << divider));
  CHECK(bench.level("PB3") == (mode >= 2));
  CHECK(bench.warnings().empty());
}

TEST_CASE("SPI with byte frames sends two for a half-word write") {
  McuBench bench{"PB3", "PB5"};
  for (const unsigned pin : {3, 5}) bench.route(kGpioB, pin, 5);
  bench.write(kRcc + 0x60, 1 << 12);
  bench.write(kSpi, 0x344);
  bench.write(kSpi + 0x0C, 0x0F81, 2);
  bench.write(kSpi + 0x0C, 0x55, 1);
  bench.wait(kMillisecond);
  CHECK(bits_at(bench, "PB5", bench.edges("PB3", true)) == "100000010000111101010101");
}

TEST_CASE("SPI on a pin in the wrong mode moves nothing, and says which") {
  McuBench bench{"PB3", "PB5"};
  bench.route(kGpioB, 3, 5);
  bench.write(kRcc + 0x60, 1 << 12);
  bench.write(kSpi, 0x344);
  bench.write(kSpi + 0x0C, 0xFFFF, 2);
  bench.wait(kMillisecond);
  CHECK(bench.edges("PB5", true).empty());
  CHECK(bench.circuit.warnings.all().size() == 1);
  CHECK_THAT(bench.warnings(),
             contains("PB5 (net PB5) is in analog mode, but needs alternate function 5"));
}

TEST_CASE("I2C writes with start, address, acknowledge and stop") {
  I2cBench bench;
  bench.start(0x52, 2, kAutoEnd);
  bench.send(0xF0);
  bench.send(0x55);
  REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 5));
  CHECK(bench.transcript() ==
        "S101001000"
        "111100000"
        "010101010"
        "0P");
  const std::vector<Time> falls = bench.edges("PA9", false);
  // (SCLH + 1 + SCLL + 1) clocks, and for each half 2 clocks and 50 ns of input filters.
  CHECK(falls[2] - falls[1] == 10'100 * kNanosecond);
  CHECK(bench.warnings().empty());

  SECTION("and reads after a repeated start") {
    bench.start(0x52, 1, 0);
    bench.send(0xFC);
    REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 6));
    bench.start(0x52, 2, kAutoEnd | 1 << 10);
    for (const Word expected : {0xA4, 0x20}) {
      REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 2));
      CHECK(bench.read(kI2c + 0x24) == expected);
    }
    REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 5));
    CHECK_THAT(bench.transcript(), contains("111111000"
                                            "1S101001010"
                                            "101001000"
                                            "001000001"
                                            "0P"));
  }
}

TEST_CASE("I2C stops by itself after a NACK") {
  I2cBench bench;
  bench.start(0x53, 2, 0);
  REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 5));
  CHECK((bench.read(kI2c + 0x18) & 1 << 4) != 0);
  CHECK(bench.transcript() == "S1010011010P");
}

TEST_CASE("I2C on push-pull pins gives a warning") {
  I2cBench bench(0);
  bench.start(0x52, 0, kAutoEnd);
  bench.wait(kMillisecond);
  CHECK_THAT(bench.warnings(), contains("I2C1_SDA on PB7 (net PB7) is push-pull"));
}

TEST_CASE("The USART sends a frame at its baud rate, and to the console") {
  McuBench bench{"PA2"};
  bench.route(kGpioA, 2, 7);
  bench.write(kRcc + 0x58, 1 << 17);
  bench.write(kUsart + 0x0C, 400);
  bench.write(kUsart, 9);
  bench.wait(kMillisecond);
  bench.write(kUsart + 0x28, 'K');
  bench.wait(2 * kMillisecond);
  std::vector<Time> middles;
  for (Time bit = 0; bit < 10; ++bit) middles.push_back((1050 + 100 * bit) * kMicrosecond);
  CHECK(bits_at(bench, "PA2", middles) == "0110100101");
  CHECK(bench.console == "K");
}

}  // namespace ledcade::test
