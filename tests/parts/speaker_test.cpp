#include "emu/parts/speaker/speaker.hpp"

#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/spectrum.hpp"

namespace ledcade::test {
namespace {

// Half a second of a square wave, taken from the speaker after every so many edges.
Sound square_wave(int hz, int edges_per_take) {
  Bench bench{"IN"};
  Speaker speaker(bench.circuit, bench.wiring);
  Sound sound;
  const Clock edges(0, std::int64_t{2} * hz);
  for (int edge = 1; edge <= hz; ++edge) {
    bench.circuit.scheduler.run_until(edges.time_of(edge));
    bench.set("IN", edge % 2 == 1);
    if (edge % edges_per_take != 0 && edge < hz) continue;
    const Sound part = speaker.take_sound();
    sound.insert(sound.end(), part.begin(), part.end());
  }
  return sound;
}

}  // namespace

TEST_CASE("The speaker gives a square wave's overtones, and none that fold back") {
  const Sound sound = square_wave(3520, 1000);
  REQUIRE(sound.size() == 24'000);
  const double fundamental = amplitude_at(sound, 3520);
  CHECK(fundamental == Approx(12'000 * 2 / std::numbers::pi).epsilon(0.01));
  CHECK(amplitude_at(sound, 3 * 3520) == Approx(fundamental / 3).epsilon(0.01));
  // Sampled naively, these would be only 19 to 24 dB down.
  for (const int overtone : {9, 11, 13, 15}) {
    CHECK(amplitude_at(sound, std::abs(48'000 - overtone * 3520)) < fundamental / 10'000);
  }
}

TEST_CASE("The speaker's sound does not depend on when it is taken") {
  CHECK(square_wave(440, 1) == square_wave(440, 97));
}

TEST_CASE("A pin that stays high is silent") {
  Bench bench{"IN"};
  Speaker speaker(bench.circuit, bench.wiring);
  bench.set("IN", true);
  bench.wait(100 * kMillisecond);
  const Sound sound = speaker.take_sound();
  CHECK(sound[20] > 10'000);
  CHECK(sound.back() == 0);
}

}  // namespace ledcade::test
