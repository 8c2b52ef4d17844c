#include <utility>

#include "emu/stm32/cpu/cpu.hpp"
#include "tests/firmware/scenarios.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/mcu_bench.hpp"
#include "tests/support/scores.hpp"

namespace ledcade::test {
namespace {

const std::string kModules = LEDCADE_BUILD_FOLDER "/tests/modules/";

struct ScenarioBench : McuBench {
  explicit ScenarioBench(Scenario scenario, bool skip = true)
      : McuBench({"PA0", "PA2", "NRST"},
                 {.firmware = kModules + "scenarios.so",
                  .flash = {{0x08000000, static_cast<std::uint64_t>(scenario)}},
                  .skip = skip}) {
    mcu.run_until(10'500 * kMicrosecond);
  }

  void run_for(Time duration) { mcu.run_until(circuit.now() + duration); }
  void copy_state(StateCopier copier) {
    circuit.copy_state(copier);
    mcu.copy_state(copier);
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

TEST_CASE("An NMI passes every mask, and BASEPRI and FAULTMASK hold back the rest") {
  CHECK(ScenarioBench(Scenario::RaiseNmi).console == "^1N21");
  CHECK(ScenarioBench(Scenario::MaskByPriority).console == "^16bf8.");
}

// The return from each handler is an event too, so every other WFE goes straight on.
TEST_CASE("WFE sleeps unless there has been an event") {
  CHECK(ScenarioBench(Scenario::WaitForEvents).console == "^101121");
}

TEST_CASE("With SLEEPONEXIT, only handlers run after the first interrupt") {
  const ScenarioBench bench(Scenario::SleepOnExit);
  CHECK(bench.console == "^1");
  CHECK(bench.edges("PA0", true).size() == 5);
}

TEST_CASE("SYSRESETREQ starts the firmware afresh, and pulses NRST") {
  ScenarioBench bench(Scenario::ResetItself);
  CHECK(bench.console == "^13^15");
  CHECK(bench.edges("NRST", true).at(1) - bench.edges("NRST", false).at(0) == 20 * kMicrosecond);
  bench.mcu.reset();
  bench.run_for(kMillisecond);
  CHECK(bench.console == "^13^15^11");
  CHECK(bench.warnings().empty());
}

TEST_CASE("NRST holds the chip in reset with its pins let go, whatever the firmware was doing") {
  const Scenario scenario = GENERATE(Scenario::Sleep, Scenario::EmptyLoop, Scenario::BadAddress);
  ScenarioBench bench(scenario);
  const std::string from_power_on = std::exchange(bench.console, "");
  bench.drive("NRST", Drive::Low);
  bench.run_for(50 * kNanosecond);
  bench.drive("NRST", Drive::None);
  bench.run_for(kMillisecond);
  CHECK(bench.console.empty());  // the pin's filter

  Snapshot running;
  bench.copy_state(StateCopier::saving_to(running));
  for (int turn = 0; turn < 2; ++turn) {
    bench.drive("NRST", Drive::Low);
    bench.run_for(5 * kMillisecond);
    CHECK(bench.circuit.nets.floating(bench.wiring["PA0"]));
    CHECK(bench.circuit.nets.floating(bench.wiring["PA2"]));
    CHECK_FALSE(bench.mcu.fault());
    CHECK(bench.warnings().empty() == (scenario != Scenario::BadAddress));
    CHECK(bench.console.empty());

    Snapshot held;
    bench.copy_state(StateCopier::saving_to(held));
    for (const Snapshot* next : {&held, &running}) {
      bench.drive("NRST", Drive::None);
      bench.run_for(10'500 * kMicrosecond);
      CHECK(std::exchange(bench.console, "") == from_power_on);
      bench.copy_state(StateCopier::restoring_from(*next));
    }
  }
  CHECK(bench.warnings().empty());
}

TEST_CASE("Firmware that would hang or fault on the chip stops with the cause") {
  CHECK_THAT(ScenarioBench(Scenario::MissingHandler).mcu.fault().value_or(""),
             contains("no EXTI3_IRQHandler()"));
  CHECK_THAT(ScenarioBench(Scenario::BadAddress).mcu.fault().value_or(""),
             contains("writes address 0x60000000"));
  CHECK_THAT(ScenarioBench(Scenario::TrapDivision).mcu.fault().value_or(""),
             contains("divides by zero with DIV_0_TRP"));
}

TEST_CASE("Handlers come from the table that VTOR points to") {
  const ScenarioBench bench(Scenario::MoveVectors);
  CHECK(bench.console == "^1v8v.105");
  CHECK_THAT(bench.mcu.fault().value_or(""), contains("no function in entry 22"));
}

TEST_CASE("Only a supervisor call gives thread mode its privilege back") {
  const ScenarioBench bench(Scenario::DropPrivilege);
  CHECK(bench.console == "^1312");
  CHECK_THAT(bench.mcu.fault().value_or(""), contains("0xe000e010 without privilege"));
}

TEST_CASE("The MPU forbids what its regions do, and a handler may lift the ban") {
  const ScenarioBench bench(Scenario::GuardMemory);
  CHECK(bench.console == "^1wm4");
  CHECK_THAT(bench.mcu.fault().value_or(""), contains("0x4000441c, which the MPU forbids"));
}

TEST_CASE("A fault's handler finds its cause, and cannot return from it") {
  const ScenarioBench bench(Scenario::HandleFault);
  CHECK(bench.console == "^13b");
  CHECK_THAT(bench.mcu.fault().value_or(""), contains("reads address 0x60000000"));
}

TEST_CASE("Leaving out the turns of a polling loop changes nothing, wherever the run is paused") {
  const auto outcome = [](bool skip, Time slice) {
    ScenarioBench bench(Scenario::Poll, skip);
    Snapshot snapshot;
    while (bench.circuit.now() < 130 * kMillisecond) {
      snapshot.clear();
      bench.copy_state(StateCopier::saving_to(snapshot));
      bench.copy_state(StateCopier::restoring_from(snapshot));
      bench.run_for(std::min(slice, 130 * kMillisecond - bench.circuit.now()));
    }
    // The first three waits take 80 ms at 4 MHz.
    if (slice > 5 * kMillisecond) CHECK((bench.mcu.cpu()->skipped_cycles() > 250'000) == skip);
    return std::tuple(bench.console, bench.edges("PA0", true), bench.edges("PA2", false));
  };
  const auto plain = outcome(false, kSecond);
  CHECK(std::ranges::count(std::get<0>(plain), ' ') == 6);
  for (const Time slice : {kSecond, 7'001'003 * kNanosecond, 333'337 * kNanosecond})
    CHECK((outcome(true, slice) == plain));
}

TEST_CASE("Polling a flag that cannot change is a warning, and waiting for input is none") {
  const bool skip = GENERATE(true, false);
  {
    ScenarioBench dead(Scenario::AwaitDeadFlag, skip);
    dead.run_for(kSecond);
    CHECK(dead.warnings().empty());
    dead.run_for(kSecond / 2);
    CHECK_THAT(dead.warnings(), contains("main() at scenarios.cpp") &&
                                    contains("for SysTick->CTRL, which reads 0x00000000"));
    CHECK(dead.circuit.warnings.all().at(0).time == 1320 * kMillisecond);
  }
  for (const Scenario scenario : {Scenario::AwaitInput, Scenario::EmptyLoop, Scenario::Sleep}) {
    ScenarioBench right(scenario, skip);
    right.run_for(2 * kSecond);
    CHECK(right.warnings().empty());
  }
}

TEST_CASE("A block that is not modelled gives one warning") {
  McuBench bench{};
  for (const Word offset : {0x00, 0x04, 0x1C, 0x200, 0x240}) bench.write(0x40006400 + offset, 1);
  CHECK(bench.circuit.warnings.all().size() == 1);
  CHECK_THAT(bench.warnings(), contains("CAN is not modelled"));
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
