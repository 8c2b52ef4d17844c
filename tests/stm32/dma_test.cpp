#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"

namespace ledcade::test {
namespace {

constexpr Word kDma1 = 0x40020000;
constexpr Word kChannel3 = 0x40020030;
constexpr Word kSpi1Base = 0x40013000;

// Sends bytes from the flash at 250 kHz, 32 us each.
struct DmaBench : McuBench {
  DmaBench() : McuBench({"PB3", "PB5"}, {.flash = {{0x08000000, 0x8877665544332211}}}) {
    modify(kRcc + 0x48, 0, 1);
    modify(kRcc + 0x60, 0, 1 << 12);
    route(kGpioB, 3, 5);
    route(kGpioB, 5, 5);
    write(kSpi1Base + 4, 0x1702);
    write(kSpi1Base, 0x035C);
    write(kDma1 + 0xA8, 0x100);
    write(kChannel3 + 4, 6);
    write(kChannel3 + 8, kSpi1Base + 0x0C);
    write(kChannel3 + 12, 0x08000000);
  }

  [[nodiscard]] std::vector<int> bytes_sent() const {
    std::vector<int> bytes;
    int bits = 0;
    for (const Time rise : edges("PB3", true)) {
      if (bits++ % 8 == 0) bytes.push_back(0);
      bytes.back() = bytes.back() << 1 | (level_at("PB5", rise) ? 1 : 0);
    }
    return bytes;
  }
  bool irq_pending() { return (read(0xE000E200) & 1 << 13) != 0; }
};

}  // namespace

TEST_CASE("DMA feeds SPI without a gap, and flags its half and its end") {
  DmaBench bench;
  bench.write(kChannel3, 0x93);
  bench.wait(20 * kMicrosecond);
  CHECK(bench.read(kChannel3 + 4) == 2);  // one is on the wires, and three wait in the FIFO
  CHECK(bench.read(kDma1) == 0x500);
  CHECK_FALSE(bench.irq_pending());
  bench.wait(kMillisecond);
  CHECK(bench.bytes_sent() == std::vector{0x11, 0x22, 0x33, 0x44, 0x55, 0x66});
  CHECK(bench.edges("PB3", true)[47] - bench.edges("PB3", true)[0] == 188 * kMicrosecond);
  CHECK(bench.read(kDma1) == 0x700);
  CHECK(bench.irq_pending());
  bench.write(kDma1 + 4, 0x400);
  CHECK(bench.read(kDma1) == 0x300);
  bench.write(kDma1 + 4, 0x100);
  CHECK(bench.read(kDma1) == 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A burst has the edges that SPI makes one by one, whatever happens in mid-frame") {
  const Word mode = GENERATE(0, 1, 2, 3, 0x81);
  const auto edges_of = [&](bool in_bursts) {
    DmaBench bench;
    bench.takes_bursts = in_bursts;
    bench.write(kSpi1Base, 0x035C | mode);
    bench.write(kChannel3, 0xB1);
    bench.wait(107 * kMicrosecond);
    bench.drive("PB5", Drive::ForceHigh);
    bench.wait(41 * kMicrosecond);
    bench.drive("PB5", Drive::None);
    bench.wait(50 * kMicrosecond);
    bench.write(kGpioB + 0x04, 1 << 3);  // open-drain, with no pull-up
    bench.wait(33 * kMicrosecond);
    bench.write(kGpioB + 0x04, 0);
    bench.wait(100 * kMicrosecond);
    CHECK(bench.longest_run == (in_bursts ? 15 : 1));
    return std::array{bench.edges("PB3", true), bench.edges("PB3", false), bench.edges("PB5", true),
                      bench.edges("PB5", false)};
  };
  CHECK(edges_of(true) == edges_of(false));
}

TEST_CASE("DMA goes round in circular mode, and narrows wide words") {
  DmaBench bench;
  bench.write(kChannel3 + 4, 3);
  bench.write(kChannel3, 0x4B1);
  bench.wait(225 * kMicrosecond);
  CHECK(bench.bytes_sent() == std::vector{0x11, 0x33, 0x55, 0x11, 0x33, 0x55, 0x11});
}

TEST_CASE("DMA's misuse is explained") {
  DmaBench bench;
  SECTION("no request") {
    bench.write(kDma1 + 0xA8, 0);
    bench.write(kChannel3, 0x91);
    CHECK_THAT(bench.warnings(), contains("waits for request 0 in DMA1_CSELR"));
  }
  SECTION("a new count while it is enabled") {
    bench.write(kChannel3, 0x91);
    bench.write(kChannel3 + 4, 99);
    CHECK(bench.read(kChannel3 + 4) == 6);
    CHECK_THAT(bench.warnings(), contains("first clear EN"));
  }
  SECTION("an address with nothing there") {
    bench.write(kChannel3 + 12, 0x60000000);
    bench.write(kChannel3, 0x91);
    bench.wait(kMillisecond);
    CHECK((bench.read(kDma1) == 0x900 && bench.read(kChannel3) == 0x90));
    CHECK_THAT(bench.warnings(), contains("transfer error"));
    bench.write(kChannel3, 0x91);
    CHECK(bench.read(kChannel3) == 0x90);
    CHECK_THAT(bench.warnings(), contains("while its TEIF is set"));
    bench.write(kDma1 + 4, 0x800);
    bench.write(kChannel3, 0x91);
    CHECK(bench.read(kChannel3) == 0x91);
  }
  SECTION("resuming") {
    bench.write(kChannel3, 0x91);
    bench.wait(20 * kMicrosecond);
    bench.write(kChannel3, 0x90);
    bench.write(kChannel3, 0x91);
    CHECK_THAT(bench.warnings(), contains("cannot resume"));
  }
  SECTION("settings that do not exist") {
    bench.write(kChannel3 + 4, 0x10002);
    bench.write(kChannel3, 0x4321);
    CHECK_THAT(bench.warnings(), contains("CNDTR3 has 16 bits") && contains("MEM2MEM and CIRC") &&
                                     contains("reserved"));
  }
}

TEST_CASE("An enabled DMA channel takes only CIRC and its interrupt enables") {
  DmaBench bench;
  bench.write(kChannel3, 0x91);
  bench.write(kChannel3, 0xBF);
  bench.write(kChannel3, 0);
  CHECK(bench.read(kChannel3) == 0x90);
  CHECK(bench.warnings().empty());
  bench.write(kChannel3, 0x91);
  bench.write(kChannel3, 0x7F6F);
  CHECK(bench.read(kChannel3) == 0xBF);
  CHECK_THAT(bench.warnings(), contains("DMA1->CCR3 (MEM2MEM, PL, MSIZE, PSIZE, MINC, PINC, DIR)"));
}

TEST_CASE("An enabled DMA channel goes to a new address when it comes round") {
  DmaBench bench;
  bench.write(kChannel3 + 4, 3);
  bench.write(kChannel3, 0xB1);
  bench.write(kChannel3 + 12, 0x08000004);
  CHECK(bench.read(kChannel3 + 12) == 0x08000004);
  bench.wait(161 * kMicrosecond);
  CHECK(bench.bytes_sent() == std::vector{0x11, 0x22, 0x33, 0x55, 0x66});
  CHECK_THAT(bench.warnings(), contains("CMAR3"));
}

TEST_CASE("DMA stands still while its clock is off") {
  DmaBench bench;
  bench.write(kChannel3, 0x91);
  bench.modify(kRcc + 0x48, 1, 0);
  bench.wait(kMillisecond);
  CHECK(bench.bytes_sent().empty());
  bench.modify(kRcc + 0x48, 0, 1);
  bench.wait(kMillisecond);
  CHECK(bench.bytes_sent().size() == 6);
}

}  // namespace ledcade::test
