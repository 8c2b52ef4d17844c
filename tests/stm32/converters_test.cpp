// The DAC, and what the ADC makes of its voltages.

#include "tests/stm32/io_bench.hpp"
#include "tests/support/catch.hpp"

namespace ledcade::test {
namespace {

constexpr Word kDac = 0x40007400;
constexpr Word kConverter = 0x50040000;
constexpr Word kPacer = 0x40001000;  // TIM6

// The ADC is ready, at 4 MHz. Channel 9 has 1024 from the DAC, and channel 10 has 3072.
struct ConverterBench : IoBench {
  explicit ConverterBench(std::uint64_t data = 0) : IoBench({"PA4", "PA5"}, data) {
    write_all(kDac, {{0x20, 3072 << 16 | 1024}, {0, 0x10001}});
    write_all(kConverter, {{0x308, 1 << 16}, {8, 0}, {8, 1 << 28}, {0x30, 9 << 6}});
    wait(20 * kMicrosecond);
    command(1);
    write(kConverter, 1);
  }
  void command(Word bits) {
    modify(kConverter + 8, 0, bits);
    wait(100 * kMicrosecond);
  }
  Word convert(Word channel) {
    write(kConverter + 0x30, channel << 6);
    command(4);
    return read(kConverter + 0x40);
  }
  Word flags() { return read(kConverter) & ~2U; }
  // An update each 100 us.
  void start_pacer() { write_all(kPacer, {{0x2C, 399}, {4, 0x20}, {0, 1}}); }
  std::vector<Word> paced(Word address, int count) {
    std::vector<Word> values;
    wait(50 * kMicrosecond);
    for (int n = 0; n < count; ++n) {
      wait(100 * kMicrosecond);
      values.push_back(read(address));
    }
    return values;
  }
};

using Words = std::vector<Word>;

}  // namespace

TEST_CASE("The DAC puts each alignment's voltage on its net") {
  const auto [offset, value] = GENERATE(table<Word, Word>(
      {{0x14, 0x800}, {0x18, 0x8000}, {0x1C, 0x80}, {0x24, 0x80004000}, {0x28, 0x8040}}));
  ConverterBench bench;
  bench.write(kDac + offset, value);
  CHECK(bench.read(kDac + offset) == value);
  CHECK((bench.read(kDac + 0x2C) == 1024 && bench.read(kDac + 0x30) == 2048));
  CHECK(bench.circuit.nets.millivolts(bench.wiring["PA5"]) == 1650);
  CHECK((bench.convert(9) == 1024 && bench.convert(10) == 2048));
  bench.write(kDac, 0);
  CHECK(bench.convert(10) == 0);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A DAC that is off leaves its net to a part") {
  struct Cell final : AnalogueSource {
    [[nodiscard]] int millivolts(Time /*now*/) const override { return 1650; }
  } cell;
  ConverterBench bench;
  bench.circuit.nets.drive_analogue(bench.wiring["PA4"], cell);
  bench.write(kDac, 0);
  CHECK(bench.convert(9) == 2048);
}

TEST_CASE("A timer paces the DAC's waves and its DMA") {
  ConverterBench bench(0x30'20'10);
  const auto start = [&](Word cr) {
    bench.write_all(kDac, {{0, 0}, {0x08, 100}, {0, cr}});
    bench.start_pacer();
  };
  SECTION("a triangle") {
    start(0x185);
    CHECK(bench.paced(kDac + 0x2C, 8) == Words{100, 101, 102, 103, 102, 101, 100, 101});
  }
  SECTION("noise, as in the manual's figure") {
    start(0xB45);
    CHECK(bench.paced(kDac + 0x2C, 2) == Words{100 + 0xAAA, 100 + 0xD55});
  }
  SECTION("a table, until it runs out") {
    bench.start_dma({2, 4, 3, kDac + 0x10, 3, 0x90});
    start(0x3005);
    CHECK(bench.paced(kDac + 0x2C, 4) == Words{100, 0x100, 0x200, 0x300});
    CHECK(bench.read(kDac + 0x34) == 0);
    bench.wait(100 * kMicrosecond);
    CHECK((bench.read(kDac + 0x34) == 0x2000 && bench.irq_pending(54)));
  }
  SECTION("or firmware does, which cannot be changed meanwhile") {
    start(0x3D);
    CHECK(bench.paced(kDac + 0x2C, 1) == Words{100});
    bench.write(kDac + 0x08, 7);
    CHECK(bench.read(kDac + 0x2C) == 100);
    bench.write(kDac + 4, 1);
    CHECK(bench.read(kDac + 0x2C) == 7);
    bench.write(kDac, 5);
    CHECK_THAT(bench.warnings(), contains("DAC1->CR (TSEL1)"));
  }
}

TEST_CASE("The ADC's inner channels agree with the factory's values") {
  ConverterBench bench;
  bench.write_all(kDac, {{0, 0}, {0x3C, 0x30003}, {0, 0x10001}});
  CHECK((bench.convert(17) == 1024 && bench.convert(18) == 3072 && bench.convert(10) == 0));
  bench.modify(kConverter + 0x308, 0, 7 << 22);
  CHECK(bench.convert(18) == 4096 / 3);
  // ST's formulas, for a supply of 3.3 V and 30 degrees.
  CHECK((3000 * bench.read(0x1FFF75AA, 2) / bench.convert(0) + 5) / 10 == 330);
  CHECK(bench.convert(17) * 3300 / 3000 + 1 - bench.read(0x1FFF75A8, 2) <= 2);
}

TEST_CASE("A trigger starts the ADC's sequence, or the next part of it") {
  const Word discontinuous = GENERATE(0, 1);
  ConverterBench bench;
  bench.write_all(kConverter,
                  {{0x30, 10 << 12 | 9 << 6 | 1}, {0x0C, discontinuous << 16 | 0x1400 | 13 << 6}});
  bench.command(4);
  CHECK(bench.flags() == 0);
  bench.start_pacer();
  CHECK(bench.paced(kConverter + 0x40, 3) ==
        (discontinuous == 1 ? Words{1024, 3072, 1024} : Words(3, 3072)));
  CHECK((bench.read(kConverter + 8) & 4) != 0);
}

TEST_CASE("The ADC oversamples, or subtracts an offset") {
  const auto [cfgr, cfgr2, offset, expected] = GENERATE(table<Word, Word, Word, Word>({
      {0x00, 0x0D, 0, 16384},  // 16 samples
      {0x00, 0x4D, 0, 4096},   // shifted by 2
      {0x00, 0, 0xA4000064, 924},
      {0x00, 0, 0xA4000401, 0xFFFF},
      {0x20, 0, 0xA4000401, 0xFFF8},  // to the left, under the sign
      {0x10, 0, 0xA4000100, 48},      // of 8 bits
      {0x00, 0, 0xA8000064, 1024},    // another channel's
  }));
  ConverterBench bench;
  bench.write_all(kConverter, {{0x0C, cfgr}, {0x10, cfgr2}, {0x64, offset}});
  CHECK(bench.convert(9) == expected);
}

TEST_CASE("The ADC's watchdogs flag a channel outside its window") {
  ConverterBench bench;
  bench.write_all(kConverter, {{0x0C, 10 << 26 | 3 << 22},
                               {0x20, 3071 << 16 | 2000},
                               {0xA4, 1 << 9},
                               {0x28, 0xFF0041},
                               {4, 0x80}});
  bench.convert(9);
  CHECK((bench.flags() == 0x208 && !bench.irq_pending(18)));
  bench.convert(10);
  CHECK((bench.flags() == 0x288 && bench.irq_pending(18)));
}

TEST_CASE("Injected conversions break into the regular ones, or follow them") {
  ConverterBench bench;
  bench.write(kConverter + 0x4C, 9 << 14 | 10 << 8 | 1);
  SECTION("when started") {
    bench.write(kConverter + 0x14, 7U << 27);  // so that channel 9 takes 163 us
    bench.command(4);
    bench.command(8);
    CHECK(bench.flags() == 0x20);
    bench.wait(200 * kMicrosecond);
    CHECK(bench.flags() == 0x60);
    bench.wait(50 * kMicrosecond);
  }
  SECTION("with JAUTO") {
    bench.write(kConverter + 0x0C, 1 << 25);
    bench.command(4);
  }
  CHECK(bench.flags() == 0x6C);
  CHECK((bench.read(kConverter + 0x80) == 3072 && bench.read(kConverter + 0x84) == 1024));
  CHECK((bench.read(kConverter + 0x40) == 1024 && bench.read(kConverter + 8) == (1 << 28 | 1)));
}

TEST_CASE("With AUTDLY the ADC waits to be read, and never overruns") {
  ConverterBench bench;
  bench.write_all(kConverter, {{0x30, 10 << 12 | 9 << 6 | 1}, {0x0C, 0x6000}});
  bench.command(4);
  CHECK(bench.paced(kConverter + 0x40, 3) == Words{1024, 3072, 1024});
  CHECK((bench.flags() & 0x10) == 0);
}

}  // namespace ledcade::test
