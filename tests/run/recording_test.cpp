#include "emu/run/recorder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/video.hpp"

namespace ledcade::test {
namespace {

struct Filming : Debugging {
  Filming() : Debugging(scripted("0.2 press Z\n0.3 release Z\n0.4 press Z\n0.5 release Z")) {}

  void start() {
    recorder.start(display_camera(runner, view, {.size = {64, 32}}), scratch / "v.mp4");
  }
  auto finish() {
    recorder.finish();
    REQUIRE_FALSE(messages.failed());
    return std::pair(decode_frames(scratch / "v.mp4"), decode_sound(scratch / "v.mp4"));
  }

  Scratch scratch;
  View view{Style::Flat};
  Recorder recorder{runner};
};

}  // namespace

TEST_CASE("Slow motion, steps, breakpoints and going back leave the video of a straight run") {
  Filming straight;
  straight.start();
  straight.runner.run_until(2 * kSecond);

  Filming poked;
  poked.start();
  poked.debugger.add_breakpoint("x=4 y=1");
  for (int n = 0; n < 3000; ++n) poked.run_for(7 * kMicrosecond);
  while (poked.runner.furthest() < 1900 * kMillisecond) {
    poked.run_for(kSecond / 13);
    poked.step(Debugger::Step::Frame);
    poked.debugger.step_back();
    poked.runner.go_to(poked.runner.now() / 2);
    poked.run_for(20 * kMillisecond);
    poked.runner.go_to(poked.runner.furthest());
  }
  poked.runner.run_until(2 * kSecond);
  const auto video = poked.finish();
  CHECK(video.first.size() == 120);
  CHECK((video == straight.finish()));
}

TEST_CASE(
    "A recording may start in the past, and goes on through a take-over, a leap and a reset") {
  Filming run;
  run.runner.run_until(5 * kSecond);
  run.runner.go_to(kSecond - 5 * kMillisecond);
  run.start();
  run.runner.run_until(2 * kSecond);
  CHECK(run.recorder.length() == kSecond);
  run.runner.go_to(4 * kSecond);
  run.runner.run_until(5 * kSecond);
  CHECK(run.recorder.length() == 2 * kSecond);
  run.runner.go_to(3 * kSecond);
  run.runner.drop_future();
  run.runner.run_until(4 * kSecond);
  CHECK(run.recorder.length() == 3 * kSecond);
  run.runner.reset();
  run.runner.run_until(5 * kSecond);
  CHECK(run.finish().first.size() == 240);
  CHECK(probe(run.scratch / "v.mp4", "a", {"duration"}) == "4.000000");
}

}  // namespace ledcade::test
