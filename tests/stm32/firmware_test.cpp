#include "tests/firmware/scenarios.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"
#include "tests/support/scores.hpp"

namespace ledcade::test {
namespace {

const std::string kModules = LEDCADE_BUILD_FOLDER "/tests/modules/";

struct ScenarioBench : McuBench {
  explicit ScenarioBench(Scenario scenario)
      : McuBench({"PA0", "PA2"}, {kModules + "scenarios.so",
                                  {{0x08000000, static_cast<std::uint64_t>(scenario)}}}) {
    mcu.run_until(10'500 * kMicrosecond);
  }
};

}  // namespace

TEST_CASE("SysTick interrupts firmware that sleeps, spins or loops for ever") {
  const auto [scenario, said] =
      GENERATE(std::pair{Scenario::Sleep, "^1w"}, std::pair{Scenario::Spin, "^1s"},
               std::pair{Scenario::EmptyLoop, "^1"});
  const ScenarioBench bench(scenario);
  // Constructors run after reset, and variables start afresh each time.
  CHECK(bench.console == said);
  const std::vector<Time> rises = bench.edges("PA0", true);
  REQUIRE(rises.size() == 5);
  CHECK(static_cast<double>(rises[4] - rises[0]) ==
        Approx(8 * kMillisecond).margin(5 * kMicrosecond));
  CHECK_FALSE(bench.mcu.fault());
  CHECK(bench.warnings().empty());
}

TEST_CASE("Interrupts wait while masked, and nest by priority") {
  CHECK(ScenarioBench(Scenario::NestInterrupts).console == "^1m(6)8.");
}

TEST_CASE("Firmware that would hang or fault on the chip stops with the cause") {
  CHECK_THAT(ScenarioBench(Scenario::MissingHandler).mcu.fault().value_or(""),
             contains("no EXTI3_IRQHandler()"));
  CHECK_THAT(ScenarioBench(Scenario::BadAddress).mcu.fault().value_or(""),
             contains("writes address 0x60000000"));
}

TEST_CASE("No power cut loses a best score, however often the pages fill") {
  stm32::FlashContents flash;
  for (Time cut = 0; cut < 150; ++cut) {
    std::map<int, int> promised = best_scores(flash);
    McuBench bench({"PA0"}, {kModules + "score_writer.so", flash});
    bench.mcu.run_until((20 + cut * 7919 % 180) * kMillisecond);
    for (std::size_t n = 0; n < bench.edges("PA0", true).size(); ++n)
      ++promised[static_cast<int>(n % 3) + 1];
    flash = bench.mcu.flash().contents();
    for (const auto& [game, score] : best_scores(flash)) {
      REQUIRE(score >= promised[game]);
      REQUIRE(score <= promised[game] + 1);
    }
    REQUIRE(bench.warnings().empty());
  }
  const std::map<int, int> best = best_scores(flash);
  CHECK(best.at(1) + best.at(2) + best.at(3) > 3 * 256);
}

TEST_CASE("DMA finds the firmware's constants and stack by the low bits of their addresses") {
  CHECK(ScenarioBench(Scenario::CopyByDma).console == "^1ok");
}

}  // namespace ledcade::test
