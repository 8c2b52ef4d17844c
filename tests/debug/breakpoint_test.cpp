#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"

namespace ledcade::test {
namespace {

using Case = std::pair<const char*, const char*>;

// The third write repeats the second, so it changes no LED.
constexpr const char* kWords = "8080\n8180\n0004\n29a4\n29a4\n808080\n7825\nd380\n0024\n";

}  // namespace

TEST_CASE("A breakpoint stops at each of its transactions and no other") {
  const auto [expression, expected] = GENERATE(
      Case{"x=4 y=1", "29a4 29a4 0024 "}, Case{" X = 4, Y=0x0 ", "0004 "},
      Case{"red=0101", "29a4 29a4 "}, Case{"red=15", "7825 "}, Case{"green=0b11", "29a4 29a4 "},
      Case{"command", "8080 8180 d380 "}, Case{"code=0x03", "8180 "}, Case{"word=8180", "8180 "},
      Case{"0x0020/0x8060", "29a4 29a4 7825 0024 "}, Case{"word=4", "0004 "},
      Case{"word=8?80", "8080 8180 "}, Case{"word=80*", "8080 808080 "}, Case{"ignored", "808080 "},
      Case{"ht1632 command code=1", "802 "}, Case{"ram=0x2b", "aafc "},
      Case{"led=4,5", "29a4 d380 0024 "}, Case{"led", "29a4 7825 d380 0024 "}, Case{"nack", ""},
      Case{"warning", ""});
  CAPTURE(expression);
  Debugging run(Debugging::sending(kWords));
  run.debugger.add_breakpoint(expression);
  std::string hits;
  while (const std::optional<Stop> stop = run.run_for(50 * kMillisecond)) {
    hits += stop->entry.value().transaction.hex() + " ";
    CHECK(run.runner.now() == stop->entry->transaction.settled);
  }
  CHECK(hits == expected);
}

TEST_CASE("A breakpoint stops at a NACK, at a report, at a warning and at a blink") {
  SECTION("NACK") {
    Debugging run(Debugging::scripted("0.51 unplug"));
    run.debugger.add_breakpoint("nack");
    CHECK(summary(run.run_for(kSecond)) == "i2c a4 NACK: no device answers at 0x52");
    CHECK(run.runner.now() / kMillisecond == 516);
  }
  SECTION("report") {
    Debugging run(Debugging::scripted("0.21 press Z"));
    run.debugger.add_breakpoint("z=1");
    CHECK_THAT(summary(run.run_for(kSecond)), contains("c=0 z=1"));
    run.debugger.breakpoints()[0].enabled = false;
    CHECK_FALSE(run.run_for(100 * kMillisecond));
  }
  SECTION("warning") {
    Debugging run(Debugging::sending("9200\n7f80\n7f81"));
    run.debugger.add_breakpoint("warning");
    CHECK_THAT(run.run_for(kSecond).value().reason, contains("wired for 8 N-MOS commons"));
    CHECK(run.runner.now() == run.runner.machine().circuit().warnings.all().at(0).time);
    CHECK_FALSE(run.run_for(kSecond));
  }
  SECTION("blink") {
    Debugging run(Debugging::sending("8080\n8180\n7800\n8480"));
    run.run_for(kMillisecond);
    run.debugger.add_breakpoint("led=0,3");
    CHECK(run.run_for(kSecond).value().reason == "LED 0,3 changed");
    CHECK(run.runner.now() / kMillisecond == 266);
  }
}

TEST_CASE("A breakpoint that is malformed, or could never match, is refused") {
  const auto [expression, message] =
      GENERATE(Case{"", "write one such as"}, Case{"stop", "\"stop\" is not understood"},
               Case{"word=80/zz", "is not understood"}, Case{"x=four", "\"x\" needs a number"},
               Case{"x=32", "x goes from 0 to 31"}, Case{"x=100", "x goes from 0 to 31"},
               Case{"z=1 x=1", "no bus has those fields; spi has command, code, red"},
               Case{"led=32,0", "from 0,0 to 31,15"}, Case{"led=4", "write led=X,Y"});
  CHECK_THROWS_WITH(Debugging().debugger.add_breakpoint(expression), contains(message));
}

}  // namespace ledcade::test
