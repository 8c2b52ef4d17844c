// SPI, I2C and the USART, read back from their wires.

#include "emu/parts/nunchuk/nunchuk.hpp"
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

// At 10 000 baud, and past its first idle frame.
struct UsartBench : McuBench {
  explicit UsartBench(Word cr1 = 0, Word cr2 = 0, Word cr3 = 0) : McuBench{"PA2", "PA3"} {
    set("PA3", true);
    route(kGpioA, 2, 7);
    route(kGpioA, 3, 7);
    write(kRcc + 0x58, 1 << 17);
    write(kUsart + 0x0C, 400);
    write(kUsart + 0x04, cr2);
    write(kUsart + 0x08, cr3);
    write(kUsart, cr1 | 0xD);
    wait(2 * kMillisecond);
  }

  void receive(Word data, bool stop_bit = true) {
    const Word frame = data << 1 | (stop_bit ? 0x200 : 0);
    for (int n = 0; n < 10; ++n) {
      set("PA3", (frame >> n & 1) != 0);
      wait(100 * kMicrosecond);
    }
    set("PA3", true);
  }
  Word receiver_flags() { return read(kUsart + 0x1C) & 0x3003F; }
  bool irq_pending() { return (read(0xE000E204) & 1 << (38 - 32)) != 0; }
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

TEST_CASE("A low NSS is a mode fault, which lasts until SR is read and CR1 written") {
  McuBench bench{"PA4", "PB3", "PB5"};
  for (const unsigned pin : {3, 5}) bench.route(kGpioB, pin, 5);
  bench.write(kRcc + 0x60, 1 << 12);
  SECTION("on its pin, in the middle of a frame") {
    bench.set("PA4", true);
    bench.route(kGpioA, 4, 5);
    bench.write(kSpi, 0x44);
    bench.write(kSpi + 0x0C, 0, 1);
    bench.wait(kMicrosecond);
    bench.set("PA4", false);
    bench.wait(kMillisecond);
    CHECK(bench.edges("PB3", true).size() == 2);
  }
  SECTION("with no pin") {
    bench.write(kSpi, 0x44);
  }
  SECTION("in SSI") {
    bench.write(kSpi, 0x244);
  }
  CHECK((bench.read(kSpi) & 0x44) == 0);
  CHECK_THAT(bench.warnings(), contains("mode fault"));
  bench.write(kSpi, 0x344);
  CHECK(bench.read(kSpi) == 0x300);
  CHECK(bench.read(kSpi + 0x08) == 0x22);
  bench.write(kSpi, 0x300);
  bench.write(kSpi, 0x344);
  CHECK((bench.read(kSpi) == 0x344 && bench.read(kSpi + 0x08) == 2));
}

TEST_CASE("SPI's rate may change between frames, and its mode while it is off") {
  McuBench bench{"PB3", "PB5"};
  for (const unsigned pin : {3, 5}) bench.route(kGpioB, pin, 5);
  bench.write(kRcc + 0x60, 1 << 12);
  for (const Word cr1 : {0x344, 0x34C, 0x30C, 0x34F}) bench.write(kSpi, cr1);
  CHECK(bench.warnings().empty());
  bench.write(kSpi, 0x34D);
  bench.write(kSpi + 0x0C, 0, 1);
  bench.write(kSpi, 0x345);
  CHECK_THAT(bench.warnings(), contains("SPI1->CR1 (CPOL)") && contains("SPI1->CR1 (BR)"));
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

TEST_CASE("I2C keeps its timing and filters while it is on, and its address until that is sent") {
  I2cBench bench;
  bench.write(kI2c + 0x10, 0);
  bench.write(kI2c, 0x1303);
  CHECK((bench.read(kI2c + 0x10) == 0x00420F13 && bench.read(kI2c) == 3));
  bench.start(0x52, 0, kAutoEnd);
  bench.start(0x53, 1, kAutoEnd);
  REQUIRE(bench.wait_for_bits(kI2c + 0x18, 1 << 5));
  CHECK(bench.transcript() == "S1010010000P");
  bench.write(kI2c, 0);
  bench.write(kI2c + 0x28, 0x55);
  CHECK(bench.read(kI2c + 0x18) == 1);
  CHECK_THAT(bench.warnings(), contains("TIMINGR is changed") && contains("(ANFOFF, DNF)") &&
                                   contains("(NBYTES, SADD)") && contains("while PE is clear"));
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

TEST_CASE("The USART sends an idle frame first") {
  UsartBench bench;
  bench.write(kUsart, 1);
  bench.write(kUsart, 9);
  bench.write(kUsart + 0x28, 0);
  CHECK((bench.read(kUsart + 0x1C) & 0xC0) == 0);
  bench.wait(2 * kMillisecond);
  CHECK(bench.edges("PA2", false).back() == 3 * kMillisecond);
  CHECK(bench.console == std::string(1, 0));
  CHECK((bench.read(kUsart + 0x1C) & 0xC0) == 0xC0);
}

TEST_CASE("The USART keeps its format while UE is set") {
  const auto [offset, bits, name] =
      GENERATE(table<Word, Word, const char*>({{0, 1 << 28, "CR1 (M1)"},
                                               {0, 1 << 15, "CR1 (OVER8)"},
                                               {0, 0x1600, "CR1 (M0, PCE, PS)"},
                                               {4, 2 << 12, "CR2 (STOP)"},
                                               {4, 1 << 24, "CR2 (ADD)"},
                                               {8, 1 << 12, "CR3 (OVRDIS)"},
                                               {12, 1, "BRR"}}));
  UsartBench bench;
  bench.modify(kUsart + offset, 0, bits);
  CHECK((bench.read(kUsart + offset) & bits) == 0);
  CHECK_THAT(bench.warnings(), contains(std::string("USART2->") + name));
  bench.modify(kUsart, 1, 0);
  bench.modify(kUsart + offset, 0, bits);
  CHECK((bench.read(kUsart + offset) & bits) == bits);
}

TEST_CASE("Clearing UE drops the USART's frame and its flags") {
  UsartBench bench;
  bench.receive('a');
  bench.write(kUsart + 0x28, 'b');
  bench.wait(500 * kMicrosecond);
  bench.write(kUsart, 0);
  CHECK((bench.read(kUsart + 0x1C) & 0xFFFFFF) == 0xC0);
  bench.wait(kMillisecond);
  CHECK(bench.console.empty());
  CHECK_THAT(bench.warnings(), contains("wait for TC"));
}

TEST_CASE("The USART flags an idle line once, a frame's time after the last frame") {
  UsartBench bench(1 << 4);
  bench.receive('a');
  bench.wait(900 * kMicrosecond);
  bench.write(kUsart + 0x18, 8);
  CHECK(bench.receiver_flags() == 0);
  bench.receive('b');
  bench.wait(975 * kMicrosecond);
  CHECK((bench.receiver_flags() == 0x20 && !bench.irq_pending()));
  bench.wait(50 * kMicrosecond);
  CHECK((bench.receiver_flags() == 0x30 && bench.irq_pending()));
  bench.write(kUsart + 0x20, 0x10);
  bench.wait(5 * kMillisecond);
  CHECK(bench.receiver_flags() == 0x20);
}

TEST_CASE("Each of the USART receiver's events has its flag and its interrupt") {
  const Word enabled = GENERATE(0, 1);
  const auto expect = [&](UsartBench& bench, Word flags) {
    CHECK(bench.receiver_flags() == flags);
    CHECK(bench.irq_pending() == (enabled == 1));
  };
  SECTION("parity") {
    UsartBench bench(1 << 10 | enabled << 8);
    bench.receive(0x01);
    expect(bench, 0x21);
  }
  SECTION("framing") {
    UsartBench bench(0, 0, enabled);
    bench.receive('a', false);
    expect(bench, 0x22);
  }
  SECTION("a character's match") {
    UsartBench bench(enabled << 14, Word{'\n'} << 24);
    bench.receive('\n');
    expect(bench, 0x20020);
  }
  SECTION("overrun, unless OVRDIS is set") {
    UsartBench bench(0, 0, 1 | (1 - enabled) << 12);
    bench.receive('a');
    bench.receive('b');
    expect(bench, 0x20 | enabled << 3);
    CHECK(bench.read(kUsart + 0x24) == 'b' - enabled);
  }
}

TEST_CASE("The USART is busy while a frame comes in") {
  UsartBench bench;
  bench.set("PA3", false);
  bench.wait(100 * kMicrosecond);
  CHECK(bench.receiver_flags() == 1 << 16);
}

}  // namespace ledcade::test
