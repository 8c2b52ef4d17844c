// The rhythm machine, played by bots that have only the panel and the drums.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/process.hpp"
#include "tests/support/spectrum.hpp"
#include "tests/support/trace.hpp"
#include "tests/support/video.hpp"

namespace ledcade::test {
namespace {

constexpr int kLineRow = 26;
constexpr std::array kLaneColumns{5, 26};
constexpr std::array kDrumOf{Button::Left, Button::Right};
constexpr Time kSixteenth = 1700 * kMillisecond / 16;
constexpr const char* kFirstStrike = "0.1 press right\n0.15 release right\n";

struct Drummer : Debugging {
  explicit Drummer(Runner::Setup setup = {}) : Debugging(std::move(setup), "rhythm") {}

  void strike(std::size_t side) {
    Controls controls;
    controls.hold(kDrumOf[side], true);
    runner.set_controls(controls);
    run_for(20 * kMillisecond);
    runner.set_controls({});
  }

  // Strikes as each beat reaches the line, `quota` times, until the lanes have gone.
  void play(int quota, Time end = kNever) {
    std::array<bool, 2> on_line{};
    for (Screen now = screen(); now[kLineRow][0] == 'Y' && runner.now() < end; now = screen()) {
      for (std::size_t side = 0; side < 2; ++side) {
        const bool there = now[kLineRow][kLaneColumns[side]] != '.';
        if (!std::exchange(on_line[side], there) && there && quota-- > 0) strike(side);
      }
      run_for(10 * kMillisecond);
    }
  }

  void start(std::size_t side) {
    run_for(kSecond);
    strike(side);
    run_for(300 * kMillisecond);
  }

  // When events with these words happened.
  [[nodiscard]] std::vector<Time> times_of(std::string_view words) const {
    std::vector<Time> times;
    for (History::Id id = history().begin(); id < history().end(); ++id) {
      const Entry& entry = history()[id];
      if (entry.bus->name() == "gpio" && entry.meaning().text.find(words) != std::string::npos)
        times.push_back(entry.transaction.start);
    }
    return times;
  }
};

// Where sound begins after a silence, in seconds.
std::vector<double> onsets_in(const Sound& sound) {
  std::vector<double> onsets;
  std::size_t quiet = sound.size();
  for (std::size_t n = 1; n < sound.size(); ++n, ++quiet) {
    if (std::abs(sound[n] - sound[n - 1]) < 2000) continue;
    if (std::exchange(quiet, 0) > 480) onsets.push_back(static_cast<double>(n) / 48000);
  }
  return onsets;
}

Outcome run_rhythm(const Scratch& scratch, const std::string& script, CommandLine options) {
  options.insert(options.begin(), {kProgram, "run", "rhythm", "--headless", "--strict", "--input",
                                   scratch.write("input.txt", script)});
  return run(options);
}

}  // namespace

TEST_CASE("A drummer who watches the lanes wins all three rounds, and starts again") {
  Drummer drummer;
  drummer.run_for(200 * kMillisecond);
  CHECK(shows(drummer.screen(), "DRUM"));
  drummer.start(0);
  drummer.play(1000);
  drummer.run_for(50 * kMillisecond);
  CHECK(shows(drummer.screen(), "WIN!"));
  CHECK(drummer.times_of("miss").empty());
  CHECK(drummer.times_of("has won").size() == 1);
  CHECK(drummer.messages.warnings() == 0);

  const std::vector<Time> steps = drummer.times_of("beatCLK rises");
  const Time third_round = drummer.times_of("round three").at(0);
  const auto in_third = std::ranges::upper_bound(steps, third_round);
  CHECK(to_seconds(in_third[-1] - in_third[-2]) == Approx(1.7 * 5 / 6 / 16).epsilon(1e-4));
  CHECK(to_seconds(in_third[1] - in_third[0]) == Approx(1.7 * 4 / 6 / 16).epsilon(1e-4));

  const Time won_at = drummer.runner.now();
  drummer.start(1);
  CHECK(drummer.screen()[kLineRow][0] == 'Y');
  CHECK(drummer.times_of("round one").back() > won_at);
}

TEST_CASE("Half of the beats pass a round, and one fewer loses it") {
  const int quota = GENERATE(31, 32);
  Drummer drummer;
  drummer.start(1);
  drummer.play(quota, 32 * kSecond);  // before the first beat of round two
  drummer.run_for(50 * kMillisecond);
  CHECK(std::ssize(drummer.times_of("a hit")) == quota);
  CHECK(std::ssize(drummer.times_of("a miss")) == 64 - quota);
  CHECK(shows(drummer.screen(), "OVER") == (quota == 31));
  CHECK(drummer.times_of("round two").size() == (quota == 31 ? 0 : 1));
}

TEST_CASE("A hit counts within a sixteenth of its beat, once, and shows for 175 ms") {
  Drummer watcher(Debugging::scripted(kFirstStrike));
  watcher.run_for(400 * kMillisecond);
  const Time due = watcher.times_of("starts on the left").at(0) + kLineRow * kSixteenth;

  const auto [offset, hits] =
      GENERATE(table<int, bool>({{-112, false}, {-102, true}, {102, true}, {110, false}}));
  Drummer drummer(Debugging::scripted(kFirstStrike));
  drummer.run_for(due + offset * kMillisecond);
  drummer.strike(0);
  if (offset == -102) {
    drummer.run_for(20 * kMillisecond);
    drummer.strike(0);
  }
  drummer.run_for(due + 135 * kMillisecond - drummer.runner.now());
  CHECK(drummer.times_of("a hit").size() == (hits ? 1 : 0));
  CHECK(drummer.times_of("a miss").size() == (hits ? 0 : 1));

  const Time judged = drummer.times_of(hits ? "a hit" : "a miss").at(0);
  const auto flash_after = [&](Time delay) {
    drummer.runner.go_to(judged);
    drummer.runner.run_until(judged + delay);
    return drummer.screen()[30].substr(0, 13);
  };
  CHECK(flash_after(170 * kMillisecond) == (hits ? ".GGGGGGGGGGG." : ".RRRRRRRRRRR."));
  CHECK(flash_after(200 * kMillisecond).find_first_of("GR") == std::string::npos);
}

TEST_CASE("The tune is in tune, and each note sounds as its beat reaches the line") {
  const Scratch scratch;
  const Outcome outcome =
      run_rhythm(scratch, kFirstStrike,
                 {"--for", "30s", "--wav", scratch / "a.wav", "--trace", scratch / "a.jsonl"});
  REQUIRE(outcome.status == 0);
  const Sound sound = decode_sound(scratch / "a.wav");
  const std::vector<double> onsets = onsets_in(sound);
  std::vector<double> starts;
  for (const auto& line : read_trace(scratch / "a.jsonl", "gpio")) {
    if (line["text"].get<std::string>().find("a beat starts") != std::string::npos)
      starts.push_back(line["t_ns"].get<double>() / 1e9);
  }

  // In semitones from D.
  const std::vector<int> semitones{7, 7,  7, 7, 7, 7, 7, 0,  3,  7,  5, 5, 5,  5,  5,  5,
                                   5, -2, 2, 5, 7, 7, 7, 7,  7,  7,  7, 9, 10, 12, 10, 7,
                                   5, 2,  0, 0, 7, 7, 7, 7,  0,  3,  7, 5, 5,  5,  5,  -2,
                                   2, 5,  7, 7, 7, 7, 9, 10, 12, 10, 7, 5, 2,  0,  0,  0};
  REQUIRE(onsets.size() == semitones.size());
  REQUIRE(starts.size() == semitones.size());
  for (std::size_t n = 0; n < onsets.size(); ++n) {
    CAPTURE(n);
    CHECK(onsets[n] == Approx(starts[n] + kLineRow * to_seconds(kSixteenth)).margin(0.001));
    const auto note = std::span(sound).subspan(static_cast<std::size_t>(48000 * onsets[n]), 7200);
    const double hz = 440 * std::exp2((semitones[n] - 7) / 12.0);
    // A peak that is higher than at 2% to either side lies within 1%.
    CHECK(amplitude_at(note, hz) >
          std::max({amplitude_at(note, 0.98 * hz), amplitude_at(note, 1.02 * hz), 4000.0}));
  }
}

TEST_CASE("The audio delay makes notes early at the speaker, and a video puts them back") {
  const Scratch scratch;
  const auto first_note = [&](const std::string& delay, const std::string& option,
                              const std::string& file) {
    const Outcome outcome =
        run_rhythm(scratch, kFirstStrike + delay,
                   {"--for", "3.2s", "--size", "64x64", option, scratch / file});
    REQUIRE(outcome.status == 0);
    return onsets_in(decode_sound(scratch / file)).at(0);
  };
  const double in_step = first_note("", "--wav", "a.wav");
  CHECK(first_note("0 delay 0.15", "--wav", "b.wav") == Approx(in_step - 0.15).margin(0.002));
  CHECK(first_note("0 delay 0.15", "--record", "c.mp4") == Approx(in_step).margin(0.004));
  CHECK_THAT(run_rhythm(scratch, "0 delay 80", {}).err,
             contains("input.txt:1: delay takes seconds from 0 to 0.3"));
}

TEST_CASE("The debugger steps through GPIO events, and breaks on them") {
  Drummer drummer(Debugging::scripted(kFirstStrike));
  drummer.run_for(kMillisecond);  // PB4 has a pull-up after reset
  CHECK(summary(drummer.step()) == "gpio 400 beatL rises");
  CHECK(summary(drummer.step()) == "gpio c00 beatCLK rises: a beat starts on the left");
  drummer.debugger.add_breakpoint("missL=1");
  CHECK_THAT(summary(drummer.run_for(4 * kSecond)), contains("missL rises: a miss on the left"));
}

}  // namespace ledcade::test
