// The flash controller against RM0394, and the score store against power cuts.

#include "emu/machine/built_in.hpp"
#include "emu/run/runner.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

constexpr Word kAcr = 0x40022000;
constexpr Word kSr = 0x40022010;
constexpr Word kCr = 0x40022014;
constexpr Word kEccr = 0x40022018;
constexpr Word kPending = 0xE000E200;
constexpr Word kFirstPage = 0x0803F000;
constexpr Word kLastPage = 0x0803F800;
constexpr Word kEraseLastPage = 2 | 127 << 3 | 1 << 16;

const std::string kWriter = LEDCADE_BUILD_FOLDER "/tests/modules/score_writer.so";

struct FlashBench : McuBench {
  explicit FlashBench(stm32::Mcu::Setup setup = {}) : McuBench({}, std::move(setup)) { unlock(); }

  void unlock() {
    write(0x40022008, 0x45670123);
    write(0x40022008, 0xCDEF89AB);
  }
  void program(Word address, Word value) {
    write(address, value);
    write(address + 4, value);
  }
  [[nodiscard]] stm32::TornWords torn() const { return mcu.flash().torn_by_power_cut(); }
};

std::uint64_t record(std::uint64_t key, std::uint64_t score) {
  return ((0xA55A ^ key ^ score ^ score >> 16) & 0xFFFF) << 48 | key << 32 | score;
}

// Of the records that are whole.
std::map<int, int> bests_in(const stm32::FlashContents& flash, const stm32::TornWords& torn) {
  std::map<int, int> best{{1, 0}, {2, 0}, {3, 0}};
  for (const auto& [address, value] : flash) {
    const int key = static_cast<int>(value >> 32 & 0xFFFF);
    const int score = static_cast<int>(value & 0x7FFFFFFF);
    if (!torn.contains(address) && value == record(key, score))
      best[key] = std::max(best[key], score);
  }
  return best;
}

}  // namespace

TEST_CASE("The flash refuses the sequences that the manual forbids", "[board]") {
  FlashBench bench({.flash = {{kLastPage, 7}}});
  Word flags = 1 << 7;
  SECTION("programming with PER still set") {
    bench.write(kCr, 3);
    bench.program(kFirstPage, 1);
  }
  SECTION("an erase with PG still set") {
    bench.write(kCr, kEraseLastPage | 1);
  }
  SECTION("an erase with an error flag up") {
    bench.write(kFirstPage, 1);
    bench.write(kCr, kEraseLastPage);
  }
  SECTION("a second value after all ones") {
    bench.write(kCr, 1);
    bench.program(kFirstPage, 0xFFFFFFFF);
    bench.wait(kMillisecond);
    bench.program(kFirstPage, 1);
    flags = 1 << 3;
  }
  SECTION("a half word, with ERRIE") {
    bench.write(kCr, 1 | 1 << 25);
    bench.write(kFirstPage, 1, 2);
    CHECK(bench.read(kPending) == 1 << 4);
    flags = 1 << 6 | 1 << 1;
  }
  SECTION("an unaligned word") {
    bench.write(kCr, 1);
    bench.write(kFirstPage + 4, 1);
    flags = 1 << 5;
  }
  CHECK(bench.read(kSr) == flags);
  CHECK(bench.mcu.flash().contents() == stm32::FlashContents{{kLastPage, 7}});
  CHECK_THAT(bench.warnings(), contains("the flash refuses"));
}

TEST_CASE("EOP and its interrupt come only with EOPIE, and block nothing", "[board]") {
  FlashBench bench;
  bench.write(kCr, 1);
  bench.program(kLastPage, 1);
  bench.wait(kMillisecond);
  CHECK(bench.read(kSr) == 0);
  bench.write(kCr, 1 | 1 << 24);
  bench.program(kLastPage, 0);
  CHECK(bench.read(kPending) == 0);
  bench.wait(kMillisecond);
  CHECK(bench.read(kSr) == 1);
  CHECK(bench.read(kPending) == 1 << 4);
  bench.program(kLastPage + 8, 1);
  CHECK(bench.mcu.flash().contents().size() == 2);
  CHECK(bench.warnings().empty());
}

TEST_CASE("The flash warns of a cache reset that does nothing, and of erasing the code",
          "[board]") {
  FlashBench bench;
  bench.write(kAcr, 0x200);
  bench.write(kAcr, 0x1200);
  CHECK(bench.read(kAcr) == 0x1200);
  CHECK(bench.warnings().empty());
  bench.write(kAcr, 0xA00);
  CHECK(bench.read(kAcr) == 0x200);
  bench.write(kCr, 2 | 1 << 16);
  CHECK_THAT(bench.warnings(), contains("resets a cache") && contains("vector table"));
}

TEST_CASE("A cut tears what is being written, until zeros or an erase replace it", "[board]") {
  FlashBench bench;
  bench.write(kCr, 1);
  bench.program(kLastPage, 1);
  bench.wait(kMillisecond);
  CHECK(bench.torn().empty());
  bench.program(kLastPage + 8, 2);
  bench.mcu.reset();
  bench.wait(kMillisecond);
  CHECK(bench.torn() == stm32::TornWords{kLastPage + 8});
  CHECK(bench.read(kCr) == 0xC0000000);

  bench.unlock();
  SECTION("zeros") {
    bench.write(kCr, 1);
    bench.program(kLastPage + 8, 0);
  }
  SECTION("an erase") {
    bench.write(kCr, kEraseLastPage);
    CHECK(bench.torn().size() == 256);
  }
  bench.wait(30 * kMillisecond);
  CHECK(bench.torn().empty());
  CHECK(bench.warnings().empty());
}

TEST_CASE("Reading a torn word raises the NMI, with its address in ECCR", "[board]") {
  // This firmware first reads which scenario to run, and its handler says N.
  McuBench bench(
      {}, {.firmware = LEDCADE_BUILD_FOLDER "/tests/modules/scenarios.so", .torn = {0x08000000}});
  bench.mcu.run_until(kMillisecond);
  CHECK_THAT(bench.console, contains("N"));
  CHECK(bench.read(kEccr) == 0x80000000);
  bench.write(kEccr, 0x80000000);
  CHECK(bench.read(kEccr) == 0);
}

TEST_CASE("A power cut loses at most the score that was being written", "[board]") {
  const Scratch scratch;
  scratch.write("machine.toml", "firmware.module = \"" + kWriter + "\"");
  Messages messages(nullptr);
  Runner runner(find_machine(scratch.folder()), {}, messages);
  const auto flash = [&]() -> const stm32::Flash& { return runner.machine().mcu()->flash(); };
  const auto bests = [&] { return bests_in(flash().contents(), flash().torn_by_power_cut()); };
  std::map<int, int> promised = bests();
  std::size_t most_torn = 0;
  for (std::uint64_t cut = 0; cut < 250; ++cut) {
    // Each comes in the middle of an operation, and and of every other erase.
    const bool erase_was_cut = flash().torn_by_power_cut().size() >= 256;
    const Time deadline = runner.now() + 10 * kSecond;
    while (flash().revision() <= cut % 3 * 4 && runner.now() < deadline) {
      const std::uint64_t revision = flash().revision();
      runner.run_until(runner.now() + 50 * kMicrosecond);
      if (revision == flash().revision() || erase_was_cut) continue;
      if (flash().torn_by_power_cut().size() >= 256) break;
    }
    runner.reset();
    REQUIRE_FALSE(flash().torn_by_power_cut().empty());
    most_torn = std::max(most_torn, flash().torn_by_power_cut().size());
    const std::map<int, int> before = std::exchange(promised, bests());
    for (const auto& [game, score] : promised) REQUIRE(score >= before.at(game));
  }
  CHECK(most_torn >= 256);
  CHECK(promised[1] + promised[2] + promised[3] > 3 * 256);
  CHECK(messages.warnings() == 0);
}

TEST_CASE("The score store keeps every best, however full both of its pages are", "[board]") {
  const auto [first, second] = GENERATE(
      table<Word, Word>({{10, 10}, {255, 1}, {3, 256}, {254, 256}, {256, 255}, {256, 256}}));
  CAPTURE(first, second);
  stm32::FlashContents flash;
  for (Word n = 0; n < first; ++n) flash[kFirstPage + 8 * n] = record(4 + n % 3, 1 + n * 7 % 100);
  for (Word n = 0; n < second; ++n) flash[kLastPage + 8 * n] = record(6 + n % 4, 1 + n * 9 % 100);
  McuBench bench({"PA0"}, {kWriter, flash});
  while (bench.edges("PA0", true).size() < 30 && bench.circuit.now() < 20 * kSecond)
    bench.mcu.run_until(bench.circuit.now() + 100 * kMicrosecond);
  std::map<int, int> expected = bests_in(flash, {});
  expected[1] = expected[2] = expected[3] = 10;
  CHECK(bests_in(bench.mcu.flash().contents(), {}) == expected);
  INFO(bench.warnings());
  CHECK(bench.warnings().empty());
}

}  // namespace ledcade::test
