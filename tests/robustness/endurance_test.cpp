#include <malloc.h>

#include <algorithm>
#include <csignal>
#include <random>
#include <thread>

#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {
namespace {

double heap_megabytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

std::ptrdiff_t entries_of(const char* folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

std::ptrdiff_t mappings() {
  return std::ranges::count(read_bytes("/proc/self/maps", 16 * kMebibyte), '\n');
}

// The last third of an hour against the middle one: the history may take 15 minutes to fill.
void check_flat_memory(const std::string& machine) {
  constexpr int kTurnsInAThird = 20 * 60 * 10;
  Debugging playing({}, machine);
  std::mt19937 random(3);
  const auto axis = [&] { return static_cast<int>(random() % 2001) - 1000; };
  std::array<double, 3> peaks{};
  for (double& peak : peaks) {
    for (int turn = 0; turn < kTurnsInAThird; ++turn) {
      Controls controls{{axis(), axis()}, {axis(), axis()}};
      controls.hold(Button::Z, random() % 4 == 0);
      controls.hold(Button::C, random() % 100 == 0);
      playing.runner.set_controls(controls);
      playing.debugger.run_until(playing.runner.now() + 100 * kMillisecond);
      if (turn % 50 == 0) peak = std::max(peak, heap_megabytes());
    }
  }
  CAPTURE(peaks[0], peaks[1], peaks[2], playing.history().begin(), playing.history().end());
  CHECK(peaks[2] < peaks[1] + 2);
  CHECK_FALSE(playing.runner.machine().fault());
}

}  // namespace

TEST_CASE("A thousand resets and a thousand switches of machine leak nothing") {
  const std::vector<Description> machines = built_in_machines();
  Debugging playing;
  const auto cycle = [&](int times) {
    for (int n = 0; n < times; ++n) {
      playing.runner.switch_to(machines[n % machines.size()]);
      playing.run_for(200 * kMicrosecond);
      playing.runner.reset();
      playing.run_for(200 * kMicrosecond);
    }
    return std::tuple(heap_megabytes(), mappings(), entries_of("/proc/self/fd"),
                      entries_of("/proc/self/task"));
  };
  const auto [heap, maps, files, threads] = cycle(20);
  const auto [heap_after, maps_after, files_after, threads_after] = cycle(1000);
  CHECK(heap_after < heap + 0.02);
  CHECK(maps_after < maps + 20);
  CHECK(files_after == files);
  CHECK(threads_after == threads);
}

TEST_CASE("A kill at any moment leaves the flash file whole") {
  const Scratch scratch;
  scratch.write("machine.toml",
                "firmware.module = \"" LEDCADE_BUILD_FOLDER "/tests/modules/score_writer.so\"");
  const std::string flash = scratch / "flash";
  std::mt19937 random(1);
  for (int n = 0; n < 40; ++n) {
    const std::string before = read_file(flash);
    Process program(
        {kProgram, "run", scratch.folder(), "--headless", "--for", "1000s", "--flash", flash});
    REQUIRE(eventually([&] { return read_file(flash) != before; }));
    std::this_thread::sleep_for(std::chrono::microseconds(random() % 10'000));
    program.signal(SIGKILL);
    CHECK(program.wait().err.empty());
    CHECK_FALSE(
        FlashFile(flash, [](const std::string& complaint) { FAIL(complaint); }).load().empty());
  }
}

TEST_CASE("Long: an hour of random play on the cabinet stays flat in memory") {
  check_flat_memory("cabinet");
}

TEST_CASE("Long: an hour of random play on the snake machine stays flat in memory") {
  check_flat_memory("snake");
}

TEST_CASE("Long: an hour of random play on the panel stays flat in memory") {
  check_flat_memory("panel");
}

TEST_CASE("Long: an hour of random play on the rhythm machine stays flat in memory") {
  check_flat_memory("rhythm");
}

TEST_CASE("Long: an hour of random play on the hat stays flat in memory") {
  check_flat_memory("hat");
}

}  // namespace ledcade::test
