// --save-input and --input.

#include <fmt/core.h>

#include <random>

#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/process.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

// The maze's best score is 43.
constexpr const char* kFlash = "# ledcade flash 1\n0803f000 a57000010000002b\ncrc32 3d4778a4\n";

struct Saving : Scratch {
  explicit Saving(Runner::Setup setup = {}, const std::string& machine = "cabinet")
      : run(with_flash(std::move(setup)), machine) {
    run.runner.open_outputs({*this / "trace", *this / "wav", *this / "vcd", *this / "script"});
  }
  Runner::Setup with_flash(Runner::Setup setup) const {
    setup.flash_path = [path = write("flash", kFlash)](const Description&) { return path; };
    return setup;
  }

  // With no option but the script, every output comes out again, and so does the script.
  void check_replay() {
    run.runner.close_outputs();
    const Outcome outcome = test::run({kProgram, "--headless", "--input", *this / "script",
                                       "--trace", *this / "trace2", "--wav", *this / "wav2",
                                       "--vcd", *this / "vcd2", "--save-input", *this / "script2"});
    REQUIRE(outcome.status == 0);
    for (const std::string name : {"trace", "wav", "vcd", "script"}) {
      CAPTURE(name);
      CHECK(read_file(*this / name).size() > 40);
      CHECK((read_file(*this / name) == read_file(*this / (name + "2"))));
    }
  }

  Debugging run;
};

void play_at_random(Cabinet& cabinet, int turns) {
  std::mt19937 random(5);
  const auto axis = [&] { return static_cast<int>(random() % 2001) - 1000; };
  for (int turn = 0; turn < turns; ++turn) {
    Controls controls{.stick = {axis(), axis()}, .tilt = {axis(), axis()}};
    controls.hold(Button::Z, random() % 8 == 0);
    controls.hold(Button::Right, random() % 8 == 0);
    cabinet.runner.set_controls(controls);
    cabinet.wait_frames(static_cast<int>(1 + random() % 12));
  }
}

}  // namespace

TEST_CASE("A saved script plays the run again, byte for byte") {
  SECTION("with all that a player and the debugger can do") {
    Saving saved;
    Runner& runner = saved.run.runner;
    saved.run.start_maze();
    REQUIRE(saved.run.solve_round());
    play_at_random(saved.run, 20);
    runner.go_to(runner.now() - 1'234'567'890'123);
    runner.intervene(unplugged());
    saved.run.run_for(kSecond / 7);
    runner.intervene(Controls{});
    saved.run.debugger.send({0x7F, 0xEA}, false);
    saved.run.run_for(kSecond / 9);
    runner.reset();
    play_at_random(saved.run, 10);
    runner.switch_to(find_machine("panel"));
    play_at_random(saved.run, 10);
    runner.go_to(runner.now() - kSecond / 3);
    saved.check_replay();
  }
  SECTION("with a word list in place of the firmware") {
    Saving saved(Debugging::sending("8080\n8180\n29a4\n"));
    saved.run.run_for(kMillisecond);
    saved.run.runner.reset();
    saved.run.run_for(kMillisecond);
    saved.check_replay();
  }
}

TEST_CASE("A saved script reads as documented") {
  Saving saved(Debugging::scripted(
      "0.5 press Z\n0.5 stick -0.25 1\n1 tilt 0 -1.001\n1.5 send 29A4\n2 reset"));
  saved.run.runner.run_until(2 * kSecond + 1);
  saved.run.runner.close_outputs();
  CHECK(read_file(saved / "script") ==
        "# ledcade input 1\n0 machine cabinet\n0 flash 0803f000 a57000010000002b\n0.5 press Z\n"
        "0.5 stick -0.25 1\n1 tilt 0 -1.001\n1.5 send 29a4\n2 reset\n2.000000000001 end\n");
}

TEST_CASE("A replay brings its own flash, and leaves the player's alone") {
  Saving saved;
  saved.run.start_maze();
  REQUIRE((saved.run.solve_round() && saved.run.solve_round()));
  saved.run.runner.close_outputs();
  REQUIRE(read_file(saved / "flash") != kFlash);

  const std::string own = saved.write("own", kFlash);
  const Outcome outcome = run_cabinet({"--input", saved / "script", "--flash", own});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("own is not used"));
  CHECK(read_file(own) == kFlash);
}

TEST_CASE("A script for another machine is refused") {
  const Scratch scratch;
  const auto [text, message] = GENERATE(table<std::string, std::string>(
      {{"0 machine pinball", R"(it is for the machine "pinball", not "cabinet")"},
       {"1 machine pinball", "which is not a built-in machine"}}));
  const Outcome outcome =
      run_cabinet({"--input", scratch.write("script", text), "--trace", scratch / "trace"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, contains(message));
  CHECK_FALSE(std::filesystem::exists(scratch / "trace"));
}

TEST_CASE("A breakpoint is not fooled by a script's reset") {
  Debugging run(Debugging::scripted("0.205 reset\n0.205 press Z"));
  run.debugger.add_breakpoint("z=1");
  CHECK(run.debugger.run_until(kSecond).value().time / kMillisecond == 205 + 67);
}

// So a replay does not depend on how long the compiler's code takes.
TEST_CASE("The firmware reads the Nunchuk early in each frame, and never drifts to its edge") {
  Debugging run;
  run.runner.run_until(kSecond);
  run.debugger.add_breakpoint("read=1");
  const auto phase = [&] {
    const Time start = run.run_for(kSecond).value().entry.value().transaction.start;
    return (start - run.runner.frames().time_of(run.runner.frames().ticks_by(start))) /
           kMicrosecond;
  };
  const Time first = phase();
  CHECK((first > 200 && first < 1000));
  run.runner.run_until(61 * kSecond);
  CHECK(std::abs(phase() - first) <= 1);
}

TEST_CASE("Long: a replay gives the same game in the GCC and Clang builds") {
  const std::string machine = GENERATE("cabinet", "panel");
  const std::string game = GENERATE("maze", "snake", "bricks", "invaders", "maze3d");
  CAPTURE(machine, game);
  Saving saved({.machine = {.game = game}}, machine);
  saved.run.runner.close_outputs();
  saved.run.runner.open_outputs({.script = saved / "script"});
  play_at_random(saved.run, machine == "panel" ? 80 : 600);
  saved.run.runner.close_outputs();

  // Each frame's words make its settled picture.
  const auto words_by_frame = [&](const char* folder) {
    REQUIRE(run({fmt::format(LEDCADE_SOURCE_FOLDER "/{}/ledcade", folder), "--headless", "--input",
                 saved / "script", "--trace", saved / "replay"})
                .status == 0);
    std::string words;
    for (const auto& line : read_trace(saved / "replay", "spi")) {
      words += fmt::format("{} {}\n", line["t_ns"].get<std::int64_t>() * 60 / 1'000'000'000,
                           line["data"].get<std::string>());
    }
    return std::pair(words, read_file(saved / "replay"));
  };
  const auto gcc = words_by_frame("build");
  const auto clang = words_by_frame("build-sanitize");
  CHECK(gcc.first.size() > 10'000);
  CHECK((gcc.first == clang.first));
  CHECK((gcc.second != clang.second));  // or the two were one compiler's
}

}  // namespace ledcade::test
