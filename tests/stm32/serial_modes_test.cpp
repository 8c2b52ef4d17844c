// The serial blocks as slaves and targets, with DMA, and on fewer or more wires than usual.

#include "tests/stm32/io_bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/i2c_controller.hpp"

namespace ledcade::test {
namespace {

constexpr Word kFirstSpi = 0x40013000;
constexpr Word kThirdSpi = 0x40003C00;
constexpr Word kFirstI2c = 0x40005400;
constexpr Word kThirdI2c = 0x40005C00;
constexpr Word kSecondUsart = 0x40004400;
constexpr Word kLpuart = 0x40008000;

using Bytes = std::vector<Word>;

Bytes bytes_on(const Bench& bench, const std::string& data, const std::string& clock) {
  Bytes bytes;
  int bits = 0;
  for (const Time rise : bench.edges(clock, true)) {
    if (bits++ % 8 == 0) bytes.push_back(0);
    bytes.back() = bytes.back() << 1 | (bench.level_at(data, rise) ? 1 : 0);
  }
  return bytes;
}

// SPI1 and SPI3 on the same four wires.
struct SpiPair : IoBench {
  explicit SpiPair(std::uint64_t data = 0)
      : IoBench({"PA5=PB3", "PA6=PB4", "PA7=PB5", "PA4=PA15"}, data) {
    for (const unsigned pin : {4, 5, 6, 7}) route(kGpioA, pin, 5);
    for (const unsigned pin : {3, 4, 5}) route(kGpioB, pin, 6);
    route(kGpioA, 15, 6);
    for (const Word port : {kGpioA, kGpioB}) write(port + 0x0C, 0);  // the debug pins' pulls
  }
  Bytes drain(Word spi) {
    Bytes bytes;
    while ((read(spi + 8) & 0x600) != 0) bytes.push_back(read(spi + 12, 1));
    return bytes;
  }
};

// I2C1, the controller, and I2C3 on the same two wires.
struct I2cPair : IoBench {
  explicit I2cPair(Word own_address, Word target_cr1 = 0)
      : IoBench({"PB6=PA7", "PB7=PB4"}, 0x33'22'11) {
    write(kGpioA + 4, 0x80);
    write(kGpioB + 4, 0xD0);
    route(kGpioA, 7, 4);
    for (const unsigned pin : {4, 6, 7}) route(kGpioB, pin, 4);
    for (const char* pin : {"PB6", "PB7"}) drive(pin, Drive::PullUp);
    write_all(kThirdI2c, {{0x10, 0x00420F13}, {8, own_address}, {0, target_cr1 | 1}});
    write_all(kFirstI2c, {{0x10, 0x00420F13}, {0, 1}});
  }
  void start(Word cr2) {
    write(kFirstI2c + 4, cr2 | 1 << 25 | 1 << 13);
    wait(kMillisecond);
  }
  Word target_flags() { return read(kThirdI2c + 0x18); }
  void let_go() {
    write(kThirdI2c + 0x1C, 8);
    wait(kMillisecond);
  }
  // Each byte with its acknowledge below it.
  [[nodiscard]] Bytes transcript() const {
    Bytes bytes;
    Word bits = 1;
    for (const Time rise : edges("PB6", true)) {
      if (rise == 0) continue;
      bits = bits << 1 | (level_at("PB7", rise) ? 1 : 0);
      if (bits >= 0x200) bytes.push_back(std::exchange(bits, 1) - 0x200);
    }
    return bytes;
  }
};

// USART2 at 10 000 baud, past its first idle frame.
struct FlowBench : IoBench {
  FlowBench(Word cr1, Word cr2, Word cr3) : IoBench({"PA0", "PA1", "PA2", "PA3"}, 0x216968) {
    for (const char* pin : {"PA2", "PA3"}) drive(pin, Drive::PullUp);
    for (const unsigned pin : {0, 1, 2, 3}) route(kGpioA, pin, 7);
    write_all(kSecondUsart, {{0x0C, 400}, {4, cr2}, {8, cr3}, {0, cr1 | 0xD}});
    wait(2 * kMillisecond);
  }
  void receive(Word data, const char* pin = "PA3") {
    for (int n = 0; n < 10; ++n) {
      drive(pin, ((data << 1 | 0x200) >> n & 1) != 0 ? Drive::PullUp : Drive::Low);
      wait(100 * kMicrosecond);
    }
  }
  std::string send(Word data, const char* pin = "PA2") {
    write(kSecondUsart + 0x28, data);
    return levels(pin, 10);
  }
  std::string levels(const char* pin, int count) {
    std::string seen;
    for (int n = 0; n < count; ++n) {
      wait(50 * kMicrosecond);
      seen += level(pin) ? '1' : '0';
      wait(50 * kMicrosecond);
    }
    return seen;
  }
  bool flag(unsigned position) { return (read(kSecondUsart + 0x1C) >> position & 1) != 0; }
};

}  // namespace

TEST_CASE("An SPI slave exchanges bytes with a master in each mode") {
  const Word mode = GENERATE(0, 1, 2, 3, 0x80);
  SpiPair bench(0xC3'5A'81);
  bench.write_all(kFirstSpi, {{4, 0x1704}, {0, 0x1C | mode}});
  bench.write_all(kThirdSpi, {{4, 0x1702}, {0, 0x40 | mode}});
  bench.start_dma({2, 2, 3, kThirdSpi + 12, 3, 0x90});
  bench.wait(20 * kMicrosecond);
  CHECK(bench.circuit.nets.floating(bench.wiring["PA6"]));
  bench.modify(kFirstSpi, 0, 0x40);
  for (const Word byte : {0x12, 0xF0, 0x9D}) bench.write(kFirstSpi + 12, byte, 1);
  bench.wait(kMillisecond);
  CHECK(bench.drain(kThirdSpi) == Bytes{0x12, 0xF0, 0x9D});
  CHECK(bench.drain(kFirstSpi) == Bytes{0x81, 0x5A, 0xC3});
  CHECK(bench.warnings().empty());
}

TEST_CASE("An SPI slave that is deselected in mid-frame says so") {
  SpiPair bench;
  bench.write(kThirdSpi, 0x40);
  bench.wave("PA5", {1, 1, 1, 1, 1, 1});
  CHECK((bench.read(kThirdSpi + 8) & 0x80) != 0);
  bench.wave("PA4", {1});
  CHECK_THAT(bench.warnings(), contains("NSS rises after 3 of a frame's 8 bits"));
}

TEST_CASE("SPI sends its CRC after DMA's last byte, and a slave checks it") {
  // The checksums of 12345678 by CRC-8/SMBUS and CRC-16/XMODEM.
  const auto [length, polynomial, crc] =
      GENERATE(table<Word, Word, Bytes>({{0, 7, {0xC7}}, {0x800, 0x1021, {0x90, 0x15}}}));
  const Word damage = GENERATE(0, 2);
  SpiPair bench(0x3837363534333231);
  bench.write_all(kThirdSpi, {{0x10, polynomial + damage}, {4, 0x1701}, {0, 0x2640 | length}});
  bench.start_dma({2, 1, 3, kThirdSpi + 12, 8, 0, kSecondUsart + 0x14});
  bench.write_all(kFirstSpi, {{0x10, polynomial}, {4, 0x1702}, {0, 0xE35C | length}});
  bench.start_dma({1, 3, 1, kFirstSpi + 12, 8, 0x90});
  bench.wait(kMillisecond);
  const Bytes sent = bytes_on(bench, "PA7", "PA5");
  CHECK(Bytes(sent.begin() + 8, sent.end()) == crc);
  CHECK((bench.read(kThirdSpi + 8) & 0x10) == damage * 8);
  CHECK(bench.read(kFirstSpi + 8) == 2);  // on one line, it receives nothing
}

TEST_CASE("Packed DMA moves an odd last byte alone") {
  SpiPair bench(0x44332211);
  bench.write_all(kFirstSpi, {{4, 0x6703}, {0, 0x35C}});
  bench.start_dma({1, 2, 1, kFirstSpi + 12, 2, 0x500, kSecondUsart + 0x14});
  bench.start_dma({1, 3, 1, kFirstSpi + 12, 2, 0x590});
  bench.wait(kMillisecond);
  CHECK(bytes_on(bench, "PA7", "PA5") == Bytes{0x11, 0x22, 0x33});
  CHECK((bench.read(0x40020000) & 0x220) == 0x220);
}

TEST_CASE("NSSP lifts NSS for a clock after each frame") {
  SpiPair bench;
  bench.write_all(kFirstSpi, {{4, 0x170C}, {0, 0x5C}});
  bench.wait(kMicrosecond);
  bench.write(kFirstSpi + 12, 0x0F81, 2);
  bench.wait(36 * kMicrosecond);
  CHECK((bench.level("PA4") && (bench.read(kFirstSpi + 8) & 0x80) != 0));
  bench.wait(kMillisecond);
  CHECK(bytes_on(bench, "PA7", "PA5") == Bytes{0x81, 0x0F});
  CHECK(bench.pulses("PA4").back() == 4000);
  CHECK((bench.level("PA4") && bench.warnings().empty()));
}

TEST_CASE("An SPI master that only receives clocks until it is disabled, and ends its frame") {
  const auto [cr1, pin] = GENERATE(table<Word, const char*>({{0x400, "PA6"}, {0x8000, "PA7"}}));
  SpiPair bench;
  bench.set(pin, true);
  bench.write_all(kFirstSpi, {{4, 0x1700}, {0, 0x35C | cr1}});
  bench.wait(40 * kMicrosecond);
  bench.modify(kFirstSpi, 0x40, 0);
  bench.wait(kMillisecond);
  CHECK(bench.drain(kFirstSpi) == Bytes{0xFF, 0xFF});
  CHECK((bench.edges("PA5", true).size() == 16 && bench.warnings().empty()));
}

TEST_CASE("An I2C target holds the clock until each address and byte is taken") {
  I2cPair bench(0x8000 | 0x3C << 1, 8);
  bench.modify(kFirstI2c, 0, 1 << 14);
  bench.start_dma({1, 6, 3, kFirstI2c + 0x28, 3, 0x90});
  bench.start(3 << 16 | 0x3C << 1);
  CHECK((bench.target_flags() == 0x788009 && !bench.level("PB6") && bench.irq_pending(72)));
  bench.let_go();
  for (const Word expected : {0x11, 0x22, 0x33}) {
    CHECK(bench.read(kThirdI2c + 0x24) == expected);
    bench.wait(kMillisecond);
  }
  CHECK(bench.transcript() == Bytes{0x78 << 1, 0x11 << 1, 0x22 << 1, 0x33 << 1});
  CHECK((bench.target_flags() == 0x780021 && bench.read(kFirstI2c + 0x18) == 0x21));
  CHECK(bench.warnings().empty());
}

TEST_CASE("I2C reads from a 10-bit address by a header, the rest, and the header again") {
  I2cPair bench(0x8400 | 0x30F, 1 << 14);
  bench.start_dma({1, 2, 3, kThirdI2c + 0x28, 3, 0x90});
  bench.start(2 << 16 | 0xC00 | 0x30F);
  CHECK(bench.target_flags() == 0xF68009);
  CHECK(bench.transcript() == Bytes{0xF6 << 1, 0x0F << 1});
  bench.let_go();
  CHECK(bench.target_flags() == 0xF78009);
  bench.let_go();
  CHECK(bench.read(kFirstI2c + 0x24) == 0x11);
  bench.wait(kMillisecond);
  CHECK(bench.read(kFirstI2c + 0x24) == 0x22);
  CHECK((bench.target_flags() & 0xFFFF) == 0x30);
}

TEST_CASE("An I2C target answers only its own addresses") {
  const auto [address, answered] = GENERATE(
      table<Word, bool>({{0x3C, true}, {0x3D, false}, {0x53, true}, {0x54, false}, {0, true}}));
  I2cPair bench(0x8000 | 0x3C << 1, 1 << 19 | 1 << 17);
  bench.write(kThirdI2c + 0x0C, 0x8200 | 0x50 << 1);
  bench.start(address << 1);
  CHECK(bench.read(kFirstI2c + 0x18) == (answered ? 0x21 : 0x31));
  CHECK(bench.target_flags() == (answered ? address << 17 | 0x29 : 1));
  bench.write(kThirdI2c + 8, 0x8002);
  CHECK_THAT(bench.warnings(), contains("first clear OA1EN"));
}

TEST_CASE("An I2C target refuses a byte on request, or one that it has no room for") {
  const Word cr1 = GENERATE(1 << 16, 1 << 17);
  I2cPair bench(0x8000 | 0x3C << 1, cr1);
  bench.modify(kFirstI2c, 0, 1 << 14);
  bench.start_dma({1, 6, 3, kFirstI2c + 0x28, 3, 0x90});
  bench.start(3 << 16 | 0x3C << 1);
  if (cr1 == 1 << 16) {
    bench.write(kThirdI2c + 4, 0x1010000);
    bench.let_go();
    for (const Word refusal : {0, 0x8000}) {
      CHECK((bench.target_flags() & 0x84) == 0x84);
      bench.read(kThirdI2c + 0x24);
      bench.write(kThirdI2c + 4, 0x1010000 | refusal);
      bench.wait(kMillisecond);
    }
  }
  CHECK(bench.transcript() == Bytes{0x78 << 1, 0x11 << 1, 0x22 << 1 | 1});
  CHECK((bench.target_flags() & 0x400) == (cr1 == 1 << 17 ? 0x400 : 0));
}

TEST_CASE("The LPUART has its own divider, and DMA carries its characters to a USART") {
  IoBench bench({"PA2", "PA3", "PA9"}, 0x216968);
  bench.set("PA3", true);
  for (const unsigned pin : {2, 3}) bench.route(kGpioA, pin, 8);
  bench.write_all(kLpuart, {{0x0C, 256 * 400}, {8, 0xC0}, {0, 0xD}});
  bench.start_dma({2, 6, 4, kLpuart + 0x28, 3, 0x90});
  bench.wait(4 * kMillisecond);
  CHECK((bench.console == "hi!" && bench.edges("PA2", false)[0] == kMillisecond));
  CHECK(bench.mcu.serial_ports().back().baud == 10000);
  bench.route(kGpioA, 9, 7);
  bench.write_all(0x40013800, {{0x0C, 400}, {0, 9}});
  bench.start_dma({2, 7, 4, kLpuart + 0x24, 1, 0, 0x40013828});
  bench.wave("PA3", {100, 100, 100, 500, 100, 100, 3000});
  CHECK((bench.console == "hi!A" && bench.warnings().empty()));
}

TEST_CASE("The USART waits for CTS, and raises RTS while it is full") {
  FlowBench bench(0, 0, 0x700);
  bench.wave("PA0", {1});
  CHECK((bench.send('a') == "1111111111" && bench.irq_pending(38)));
  bench.set("PA0", false);
  CHECK((bench.levels("PA2", 10) == "0100001101" && bench.flag(10)));
  CHECK_FALSE(bench.level("PA1"));
  bench.receive('b');
  CHECK(bench.level("PA1"));
  CHECK((bench.read(kSecondUsart + 0x24) == 'b' && !bench.level("PA1")));
}

TEST_CASE("The USART inverts, mirrors and swaps as CR2 says") {
  const auto [cr2, pin, levels] =
      GENERATE(table<Word, const char*, std::string>({{1 << 17, "PA2", "1011110010"},
                                                      {1 << 18, "PA2", "0011110011"},
                                                      {1 << 19, "PA2", "0011000011"},
                                                      {1 << 15, "PA3", "0100001101"}}));
  FlowBench bench(0, cr2, 0);
  CHECK((bench.send('a', pin) == levels && bench.warnings().empty()));
}

TEST_CASE("The USART shares one wire, and sends a break") {
  FlowBench bench(0, 0, 8);
  bench.receive('x', "PA2");
  CHECK(bench.read(kSecondUsart + 0x24) == 'x');
  bench.wait(kMillisecond);
  bench.send('y');
  CHECK(bench.read(kSecondUsart + 0x24) == 'y');
  bench.write(kSecondUsart + 0x18, 2);
  CHECK((bench.levels("PA2", 12) == "000000000011" && !bench.flag(18)));
  CHECK(bench.warnings().empty());
}

TEST_CASE("The USART's receiver times out after so many quiet bits") {
  FlowBench bench(1 << 26, 1 << 23, 0);
  bench.write(kSecondUsart + 0x14, 22);
  bench.receive('a');
  bench.wait(2 * kMillisecond);
  bench.receive('b');
  bench.wait(2180 * kMicrosecond);
  CHECK_FALSE(bench.flag(11));
  bench.wait(40 * kMicrosecond);
  CHECK((bench.flag(11) && bench.irq_pending(38)));
}

TEST_CASE("The USART wakes at a start bit, a character or its address") {
  const Word event = GENERATE(0, 2, 3);
  FlowBench bench(2, 0x29000010, event << 20 | 1 << 22);
  bench.wave("PA3", {10, 100});
  CHECK(bench.flag(20) == (event == 2));
  bench.wave("PA3", {1000});
  CHECK(bench.flag(20) == (event != 0));
  bench.receive(0xA9);
  CHECK((bench.flag(20) && bench.irq_pending(38)));
}

TEST_CASE("In Stop, a USART on HSI16 receives only with UESM") {
  const Word uesm = GENERATE(0, 2);
  FlowBench bench(0, 0, 0);
  bench.write(kSecondUsart, 0);
  bench.use_hsi16(2 << 2);
  bench.write_all(kSecondUsart, {{0x0C, 1600}, {0, uesm | 0x25}});
  bench.stop();
  bench.receive('a');
  CHECK(bench.irq_pending(38) == (uesm != 0));
}

TEST_CASE("In Stop, an I2C target on HSI16 answers only with WUPEN") {
  const Word wupen = GENERATE(0, 1);
  IoBench bench({"SCL=PB6", "SDA=PB7"});
  bench.write(kGpioB + 4, 0xC0);
  for (const unsigned pin : {6, 7}) bench.route(kGpioB, pin, 4);
  bench.use_hsi16(2 << 12);
  bench.write_all(kFirstI2c, {{8, 0x8000 | 0x3C << 1}, {0, wupen << 18 | 9}});
  bench.stop();
  CHECK(I2cController(bench).write(0x3C, {}) == (wupen == 1));
  CHECK(bench.irq_pending(31) == (wupen == 1));
}

TEST_CASE("A frame stands still while the chip is stopped, which is a mistake") {
  SpiPair bench;
  bench.write(kFirstSpi, 0x35C);
  bench.write(kFirstSpi + 12, 0x81, 1);
  bench.wait(11 * kMicrosecond);
  bench.stop();
  CHECK(bench.edges("PA5", true).size() == 3);
  CHECK_THAT(bench.warnings(), contains("stops in the middle of a frame of SPI1"));
  bench.mcu.sleep_control().core_wakes();
  bench.wait(kMillisecond);
  CHECK(bytes_on(bench, "PA7", "PA5") == Bytes{0x81});
}

TEST_CASE("A muted USART hears nothing until its address") {
  FlowBench bench(0x2800, 0x02000000, 0);
  bench.write(kSecondUsart + 0x18, 4);
  for (const Word character : {0x02, 0x83}) bench.receive(character);
  CHECK((bench.flag(19) && !bench.flag(5)));
  bench.receive(0x82);
  CHECK((!bench.flag(19) && bench.flag(5)));
}

}  // namespace ledcade::test
