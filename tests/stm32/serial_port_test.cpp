// What the MCU says of how its serial peripherals are set up.

#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

using stm32::SerialPort;

constexpr Word kSpi = 0x40013000;
constexpr Word kI2c = 0x40005400;
constexpr Word kUsart = 0x40004400;

struct PortBench : McuBench {
  PortBench() : McuBench{"PA2", "PA3", "PA4", "PA9", "PB0", "PB3", "PB4", "PB5", "PB7"} {
    write(kRcc + 0x60, 1 << 12);
    write(kRcc + 0x58, 1 << 21 | 1 << 17);
    mcu.set_serial_listener([this] {
      ++calls;
      heard = mcu.serial_ports();
      levels_at_call = circuit.nets.last_levels();
    });
  }

  // As the listener last saw it, which must be as it is.
  SerialPort port(std::string_view name) {
    REQUIRE(heard == mcu.serial_ports());
    return *std::ranges::find(heard, name, &SerialPort::name);
  }
  int new_calls() { return std::exchange(calls, 0); }

  int calls = 0;
  std::vector<SerialPort> heard = mcu.serial_ports();
  NetMask levels_at_call = 0;
};

}  // namespace

TEST_CASE("An SPI port has its wires while it is enabled") {
  PortBench bench;
  for (const unsigned pin : {3, 4, 5}) bench.route(kGpioB, pin, 5);
  bench.route(kGpioA, 4, 5);
  bench.write(kSpi, 0x40);  // a slave
  CHECK((bench.new_calls() == 1 && bench.port("spi1").selects == bench.wiring["PA4"].mask));
  bench.write(kSpi, 0);
  CHECK(bench.new_calls() == 1);
  bench.set_mode(kGpioB, 0, 1);
  bench.write(kSpi + 0x04, 11 << 8 | 4);
  bench.write(kSpi, 0xC6);
  CHECK(bench.new_calls() == 3);
  CHECK(bench.port("spi1") == SerialPort{"spi1", SerialPort::Kind::Spi, bench.wiring["PB3"],
                                         bench.wiring["PB5"], bench.wiring["PB4"],
                                         bench.wiring["PA4"].mask | bench.wiring["PB0"].mask, 2,
                                         true, 12});
  CHECK(bench.level("PB3"));
  CHECK_FALSE(bench.wiring["PB3"].in(bench.levels_at_call));

  bench.write(kGpioB + 0x18, 1);
  bench.write(kSpi + 0x0C, 0x123, 2);
  bench.write(kSpi, 0xC6);
  bench.wait(kMillisecond);
  CHECK(bench.new_calls() == 0);

  SECTION("a mode fault") {
    bench.write(kSpi, 0x86);
    bench.write(kSpi + 0x04, 11 << 8);
    bench.set("PA4", true);
    bench.write(kSpi, 0xC6);
    CHECK(bench.port("spi1").clock.wired());
    bench.set("PA4", false);
    bench.wait(kMicrosecond);
  }
  SECTION("its reset bit") {
    bench.write(kRcc + 0x40, 1 << 12);
  }
  SECTION("the chip's reset") {
    bench.mcu.reset();
  }
  SECTION("another function for the pin") {
    bench.route(kGpioB, 3, 6);
  }
  CHECK_FALSE(bench.port("spi1").clock.wired());
}

TEST_CASE("A USART's port follows its pins, its frame and its clock") {
  PortBench bench;
  bench.write(kUsart + 0x0C, 417);
  bench.write(kUsart, 1 << 12 | 3 << 9 | 0x9);
  bench.route(kGpioA, 3, 7);
  bench.route(kGpioA, 2, 7);
  CHECK(bench.level("PA2"));
  CHECK_FALSE(bench.wiring["PA2"].in(bench.levels_at_call));
  CHECK(bench.port("usart2") == SerialPort{.name = "usart2",
                                           .kind = SerialPort::Kind::Uart,
                                           .out = bench.wiring["PA2"],
                                           .lsb_first = true,
                                           .baud = 9592,
                                           .parity = SerialPort::Parity::Odd});
  bench.modify(kUsart, 0, 4);
  CHECK(bench.port("usart2").in == bench.wiring["PA3"]);
  bench.modify(kRcc + 0x08, 0, 4 << 8);  // APB1 at half speed
  CHECK(bench.port("usart2").baud == 4796);
}

TEST_CASE("A restored snapshot changes the serial ports without a word") {
  PortBench bench;
  bench.route(kGpioA, 9, 4);
  bench.route(kGpioB, 7, 4);
  Snapshot snapshot;
  StateCopier saver = StateCopier::saving_to(snapshot);
  bench.mcu.copy_state(saver);
  for (int pass = 0; pass < 2; ++pass) {
    bench.write(kI2c, 1);
    CHECK(bench.port("i2c1") ==
          SerialPort{"i2c1", SerialPort::Kind::I2c, bench.wiring["PA9"], bench.wiring["PB7"]});
    StateCopier restorer = StateCopier::restoring_from(snapshot);
    bench.mcu.copy_state(restorer);
    bench.write(kI2c, 0);
    CHECK(bench.new_calls() == 1);
  }
}

}  // namespace ledcade::test
