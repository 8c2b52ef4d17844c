#include <random>

#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

using Step = Debugger::Step;

constexpr const char* kThreeWrites = "8080\n8180\n29a4\n7800\n07ff\n";
constexpr const char* kIntoTheMaze =
    "0.2 press Z\n0.3 release Z\n0.4 press Z\n0.5 release Z\n0.9 unplug\n1 plug\n2.6 stick 1 "
    "1\n2.8 stick 1 -1\n";

std::string controller_state(const Machine& machine) {
  for (const fpga::SignalValue& signal : machine.fpga()->signals()) {
    if (signal.path == "u_controller.state_q") return std::string(signal.name);
  }
  return "missing";
}

// All that a run leaves behind.
struct Recording : Debugging {
  explicit Recording(Runner::Setup setup) : Debugging(std::move(setup)) {
    runner.open_outputs({scratch / "trace", scratch / "wav", scratch / "vcd"});
  }
  auto finish() {
    runner.close_outputs();
    return std::tuple(read_file(scratch / "trace"), read_file(scratch / "wav"),
                      read_file(scratch / "vcd"), screen(), history().end(),
                      history().console_until(kNever));
  }

  Scratch scratch;
};

void look_at_everything(Debugging& run, std::mt19937_64& random) {
  const Machine& machine = run.runner.machine();
  for (const stm32::Peripheral* peripheral : machine.mcu()->peripherals()) {
    for (const stm32::Register& entry : peripheral->registers())
      static_cast<void>(peripheral->peek(entry.offset));
  }
  static_cast<void>(controller_state(machine));
  const auto from = static_cast<Time>(random() % (run.runner.furthest() + 1));
  static_cast<void>(run.debugger.waveform().samples(run.runner, from, from + kMillisecond));
  static_cast<void>(run.debugger.next_activity(run.runner.now() + kMillisecond));
}

}  // namespace

TEST_CASE("Stepping goes a transaction at a time, forward and back") {
  Debugging run(Debugging::sending(kThreeWrites));
  std::vector<std::pair<Time, Screen>> stops;
  for (const char* word : {"8080", "8180", "29a4", "7800", "07ff"}) {
    CHECK(run.step().entry.value().transaction.hex() == word);
    CHECK(run.runner.machine().netlist().link.done.in(run.runner.replayable().samples()[0].levels));
    stops.emplace_back(run.runner.now(), run.screen());
  }
  CHECK(count(stops[1].second, '.') == 512);
  CHECK(count(stops[2].second, '.') == 509);
  CHECK(count(stops[4].second, '.') == 501);

  for (std::size_t n = stops.size() - 1; n-- > 0;) {
    run.debugger.step_back();
    CHECK(std::pair(run.runner.now(), run.screen()) == stops[n]);
  }
  CHECK(run.debugger.step_back().time == 0);
  CHECK(summary(run.step()) == "spi 8080 SYS EN");
  run.debugger.jump_to(
      run.history().last_settled_by(kNever - 1, run.debugger.stepped_bus()).value());
  CHECK(std::pair(run.runner.now(), run.screen()) == stops.back());
  CHECK(run.history().end() == 13);
}

TEST_CASE("Stepping goes a bit, a clock or a frame at a time") {
  Debugging run(Debugging::sending("29a4"));
  const BusDecoder& spi = *run.debugger.stepped_bus();
  for (std::uint32_t bits = 1; bits <= 16; ++bits) {
    CHECK(run.step(Step::Bit).time == (9'800 + 400 * Time{bits}) * kNanosecond);
    CHECK(spi.under_way()->bits == bits);
  }

  std::vector<std::string> states{controller_state(run.runner.machine())};
  Time before = run.step(Step::FpgaClock).time;
  for (int clock = 0; clock < 600; ++clock) {
    REQUIRE(run.step(Step::FpgaClock).time - before == 62'500);
    before = run.runner.now();
    if (const std::string state = controller_state(run.runner.machine()); state != states.back())
      states.push_back(state);
  }
  CHECK(states == std::vector<std::string>{"Idle", "Decode", "Select", "Settle", "Load", "Send",
                                           "Decode", "Select", "Settle", "Load", "Send", "Deselect",
                                           "Idle"});
  CHECK(run.step(Step::Frame).time == kSecond / 60 + 1);
  CHECK(run.step(Step::Frame).time == kSecond / 30 + 1);
}

TEST_CASE("Stepping can follow another bus") {
  Debugging run;
  run.debugger.step_on(*run.runner.replayable().buses().listed().back());
  CHECK(summary(run.step()) == "i2c a4f055 Nunchuk: plain start-up, first half");
  CHECK(summary(run.step()) == "i2c a4fb00 Nunchuk: plain start-up, second half");
  CHECK_THAT(summary(run.debugger.step_back()), contains("first half"));
}

TEST_CASE("Looking, stepping, breaking and going back never change the run or its files") {
  constexpr Time kEnd = 3 * kSecond;
  Recording plain(Debugging::scripted(kIntoTheMaze));
  plain.runner.run_until(kEnd);

  Recording poked(Debugging::scripted(kIntoTheMaze));
  for (const char* expression : {"x=4 y=1", "led=9,9", "nack", "warning"})
    poked.debugger.add_breakpoint(expression);
  std::mt19937_64 random(11);
  int returns = 0;
  while (poked.runner.now() < kEnd) {
    if (random() % 2 == 0) poked.debugger.begin_step(static_cast<Step>(random() % 4));
    poked.run_for(
        std::min(kEnd - poked.runner.now(), static_cast<Time>(random() % (40 * kMillisecond))));
    look_at_everything(poked, random);
    if (random() % 4 != 0 || poked.history().end() == 0) continue;
    ++returns;
    poked.debugger.jump_to(static_cast<History::Id>(random() % poked.history().end()));
    poked.debugger.step_back();
    poked.run_for(std::min(kEnd - poked.runner.now(), 5 * kMillisecond));
    poked.runner.go_to(poked.runner.furthest());
  }
  CHECK(returns > 30);
  CHECK((poked.finish() == plain.finish()));
}

TEST_CASE("Going on from the past replays the player's own input") {
  Debugging run;
  run.start_maze();
  REQUIRE(run.solve_round());
  const Time end = run.runner.now();
  const auto outcome = [&] {
    return std::pair(run.screen(), run.runner.machine().mcu()->flash().contents());
  };
  const auto won = outcome();
  REQUIRE_FALSE(won.second.empty());

  run.debugger.jump_to(200);
  CHECK(run.runner.machine().mcu()->flash().contents().empty());
  run.runner.set_controls({.stick = {-1000, 0}});  // too late to count
  run.runner.run_until(end);
  CHECK(outcome() == won);
}

TEST_CASE("Taking over in the past leaves the files of a run that went that way from the start") {
  const auto turn_right_at_650_ms = [](Recording& run) {
    run.runner.intervene(Controls{.stick = {1000, 0}});
    run.runner.run_until(kSecond);
  };
  Recording direct({});
  direct.runner.run_until(650 * kMillisecond);
  turn_right_at_650_ms(direct);
  REQUIRE(shows(direct.screen(), "SNAKE"));

  Recording roundabout({});
  roundabout.runner.run_until(700 * kMillisecond);
  roundabout.start_maze();
  roundabout.runner.set_controls(unplugged());
  roundabout.wait_frames(60);
  roundabout.runner.go_to(650 * kMillisecond);
  turn_right_at_650_ms(roundabout);
  CHECK((roundabout.finish() == direct.finish()));
}

TEST_CASE("A word typed by hand goes over the wires, between the firmware's own") {
  Debugging run;
  // In the thick of the firmware's clearing of the screen, or while it sleeps.
  const Time moment = GENERATE(1003 * kMicrosecond, 1020 * kMicrosecond, 10 * kMillisecond);
  run.runner.run_until(moment);
  run.debugger.send({0x78, 0x00}, true);
  CHECK(summary(run.run_for(kSecond)) == "spi 7800 write x=0 y=0 red=1111 green=0000");
  CHECK(run.runner.now() - moment < 80 * kMicrosecond);
  run.runner.run_until(15 * kMillisecond);
  CHECK(count(run.screen(), 'R') == 4);
  CHECK(run.history().load(*run.debugger.stepped_bus(), 0, kNever - 1).transactions == 134 + 1);

  run.runner.go_to(moment - 1);
  run.runner.run_until(15 * kMillisecond);
  CHECK(count(run.screen(), 'R') == 4);
  CHECK(run.wait_for_text("MAZE", 1));
  CHECK(run.messages.take_news().empty());
}

TEST_CASE("Warnings go with the machine, back and forward, and are told once") {
  Debugging run(Debugging::sending("9200\n7f80\n"));
  run.runner.run_until(kSecond);
  const auto warnings = [&] { return run.runner.machine().circuit().warnings.all().size(); };
  run.runner.go_to(0);
  CHECK(warnings() == 0);
  run.runner.go_to(kSecond);
  CHECK(warnings() == 1);
  run.runner.go_to(0);
  run.runner.run_until(2 * kSecond);
  CHECK(run.messages.warnings() == 1);
}

TEST_CASE("Checkpoints keep to their budget, dense near the present and never far apart") {
  Checkpoints checkpoints(std::size_t{500} * 100);
  constexpr Time kEnd = 600 * kSecond;
  for (Time time = 0; time <= kEnd; time += Checkpoints::kInterval)
    checkpoints.add(time, Snapshot(100));
  CHECK(checkpoints.bytes() == 50'000);
  CHECK(kEnd - checkpoints.nearest(kEnd - 1).first < kSecond / 2);
  Time widest = 0;
  for (Time time = 0; time < kEnd; time += kSecond)
    widest = std::max(widest, time - checkpoints.nearest(time).first);
  CHECK(widest < 6 * kSecond);
}

}  // namespace ledcade::test
