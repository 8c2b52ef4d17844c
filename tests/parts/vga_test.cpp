#include <fmt/core.h>

#include "emu/parts/vga/vga_monitor.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

struct Mode {
  std::int64_t hz = 25'175'000;
  bool positive = false;
  int back_porch = 48;
  int line = 800;
  int lines_before = 35;
  int lines = 525;
  int always_lit = 0;
};

// Two bits of red, and one of blue. It reaches all four edges, and has lone pixels.
int test_card(int x, int y) {
  if (x < 0 || y < 0 || x >= 640 || y >= 480) return 0;
  if (x == 0 || y == 0 || x == 639 || y == 479) return 7;
  return x == y ? 4 : (x / 53 + y / 31) % 4;
}

// Gives each moment's HSYNC, VSYNC and colour, for three frames.
template <typename Emit>
void generate(const Mode& mode, Emit emit) {
  const Clock pixels(0, mode.hz);
  int last = -1;
  for (int line = 0; line < 3 * mode.lines; ++line) {
    const int row = (line + 100) % mode.lines;
    for (int x = 0; x < mode.line; ++x) {
      const int levels = ((x < 96) == mode.positive ? 16 : 0) |
                         ((row < 2) == mode.positive ? 8 : 0) | mode.always_lit |
                         test_card(x - 96 - mode.back_porch, row - mode.lines_before);
      if (levels != last) emit(pixels.time_of(std::int64_t{line} * mode.line + x), last = levels);
    }
  }
}

struct MonitorBench : Bench {
  MonitorBench() : Bench({"HSYNC", "VSYNC", "R0", "R1", "B"}) {}

  void play(const Mode& mode) {
    const Time start = circuit.now();
    generate(mode, [&](Time time, int levels) {
      wait(start + time - circuit.now());
      stage("R0", (levels & 1) != 0);
      stage("R1", (levels & 2) != 0);
      stage("B", (levels & 4) != 0);
      stage("VSYNC", (levels & 8) != 0);
      set("HSYNC", (levels & 16) != 0);
    });
  }

  VgaMonitor monitor{circuit, wiring};
};

int wrong_pixels(const Picture& picture) {
  int wrong = 0;
  for (int y = 0; y < 480; ++y) {
    for (int x = 0; x < 640; ++x) {
      const int wanted = test_card(x, y);
      const Rgb colour{static_cast<std::uint8_t>(85 * (wanted & 3)), 0,
                       static_cast<std::uint8_t>(wanted / 4 * 255)};
      wrong += picture.at(x, y) == colour ? 0 : 1;
    }
  }
  return wrong;
}

}  // namespace

TEST_CASE("A monitor says so if the colour is never blanked") {
  MonitorBench bench;
  bench.play({.always_lit = 4});
  CHECK_THAT(bench.monitor.flaw().value_or(PictureFlaw{}).text, contains("are not blanked"));
}

TEST_CASE("The monitor samples every pixel of the signals that real monitors take") {
  const Mode mode = GENERATE(Mode{}, Mode{.hz = 25'200'000, .positive = true},
                             Mode{.hz = 25'125'000, .back_porch = 47, .lines_before = 34},
                             Mode{.back_porch = 50, .line = 801, .lines_before = 36, .lines = 526},
                             Mode{.hz = 24'000'000, .line = 799, .lines = 521});
  CAPTURE(mode.hz, mode.line, mode.lines);
  MonitorBench bench;
  bench.play(mode);
  REQUIRE(bench.monitor.locked());
  CHECK(wrong_pixels(bench.monitor.picture()) == 0);
  CHECK(bench.monitor.pixel_hz() == Approx(mode.hz));
  CHECK_THAT(bench.monitor.timing()[0], contains(mode.positive ? "positive" : "negative"));
  CHECK(bench.warnings().empty());
  CHECK_FALSE(bench.monitor.flaw());
}

// As X11's modelines have them: visible, the sync's start, its end, and the total.
TEST_CASE("The monitor finds the VESA and CEA modes, and samples their corners") {
  using Line = std::array<int, 4>;
  const auto [name, khz, h, v, polarity] =
      GENERATE(table<std::string, int, Line, Line, std::string>(
          {{"800x600 at 60 Hz", 39'750, {800, 840, 968, 1056}, {600, 601, 605, 628}, "++"},
           {"800x600 at 60 Hz", 36'000, {800, 840, 968, 1056}, {600, 601, 605, 628}, "--"},
           {"800x600 at 56 Hz", 36'000, {800, 824, 896, 1024}, {600, 601, 603, 625}, "++"},
           {"800x600 at 72 Hz", 50'000, {800, 856, 976, 1040}, {600, 637, 643, 666}, "++"},
           {"800x600 at 75 Hz", 49'500, {800, 816, 896, 1056}, {600, 601, 604, 625}, "++"},
           {"640x480 at 72 Hz", 31'500, {640, 664, 704, 832}, {480, 489, 492, 520}, "--"},
           {"640x480 at 75 Hz", 31'500, {640, 656, 720, 840}, {480, 481, 484, 500}, "--"},
           {"640x400 at 70 Hz", 25'175, {640, 656, 752, 800}, {400, 412, 414, 449}, "-+"},
           {"640x350 at 70 Hz", 25'175, {640, 656, 752, 800}, {350, 387, 389, 449}, "+-"},
           {"720x400 at 70 Hz", 28'320, {720, 738, 846, 900}, {400, 412, 414, 449}, "-+"},
           {"720x480 at 60 Hz", 27'000, {720, 736, 798, 858}, {480, 489, 495, 525}, "--"},
           {"720x576 at 50 Hz", 27'000, {720, 732, 796, 864}, {576, 581, 586, 625}, "--"},
           {"848x480 at 60 Hz", 33'750, {848, 864, 976, 1088}, {480, 486, 494, 517}, "++"},
           {"1024x768 at 60 Hz", 65'000, {1024, 1048, 1184, 1344}, {768, 771, 777, 806}, "--"},
           {"1024x768 at 70 Hz", 75'000, {1024, 1048, 1184, 1328}, {768, 771, 777, 806}, "--"},
           {"1024x768 at 75 Hz", 78'750, {1024, 1040, 1136, 1312}, {768, 769, 772, 800}, "++"},
           {"1280x720 at 60 Hz", 74'250, {1280, 1390, 1430, 1650}, {720, 725, 730, 750}, "++"},
           {"1280x720 at 50 Hz", 74'250, {1280, 1720, 1760, 1980}, {720, 725, 730, 750}, "++"}}));
  CAPTURE(name, khz);
  Picture wanted(h[0], v[0]);
  for (int y = 2; y < v[0] - 2; ++y) wanted.at(y / 2 + 3, y).blue = 255;
  wanted.at(3, 1).blue = wanted.at(h[0] - 2, v[0] - 2).blue = 255;
  MonitorBench bench;
  const Clock pixels(0, std::int64_t{khz} * 1000);
  for (int line = 0; line <= 2 * v[3]; ++line) {
    const int y = line % v[3];
    const int dot = y == v[0] - 2 ? h[0] - 2 : y / 2 + 3;
    for (const int x : {0, dot, dot + 1, h[1], h[2]}) {
      bench.wait(pixels.time_of(std::int64_t{line} * h[3] + x) - bench.circuit.now());
      bench.stage("B", x < h[0] && y < v[0] && wanted.at(x, y).blue != 0);
      bench.stage("VSYNC", (y >= v[1] && y < v[2]) == (polarity[1] == '+'));
      bench.set("HSYNC", (x == h[1]) == (polarity[0] == '+'));
    }
  }
  CHECK_THAT(bench.monitor.finding(), contains(name));
  CHECK((bench.monitor.picture() == wanted));
  CHECK_FALSE(bench.monitor.flaw());
}

TEST_CASE("With no sync, or one out of range, the monitor says what it measured") {
  MonitorBench bench;
  bench.wait(60 * kMillisecond);
  const Picture without_sync = bench.monitor.picture();
  CHECK(without_sync != Picture(640, 480));
  bench.play({});
  CHECK(bench.monitor.locked());

  for (int n = 0; n < 3; ++n) bench.play({.hz = 24'000'000 / 2});
  CHECK_FALSE(bench.monitor.locked());
  CHECK(bench.monitor.picture() != without_sync);
  CHECK_THAT(bench.warnings(),
             contains("no signal: HSYNC 15.00 kHz, negative, 8 us wide; VSYNC 28.57 Hz"));

  bench.play({});
  CHECK(wrong_pixels(bench.monitor.picture()) == 0);
  bench.wait(100 * kMillisecond);
  CHECK(bench.monitor.picture() == without_sync);
}

TEST_CASE("view vga takes a colour of several bits from a vector") {
  std::string vcd =
      "$timescale 1 ns $end $var wire 1 h hsync $end $var wire 1 v vsync $end $var wire 2 r red "
      "[1:0] $end "
      "$var wire 1 g g $end $var wire 1 c b $end $enddefinitions $end\n";
  generate({}, [&](Time time, int levels) {
    vcd += fmt::format("#{} {}h {}v b{:b} r 0g {}c\n", time / kNanosecond, levels >> 4,
                       levels >> 3 & 1, levels & 3, levels >> 2 & 1);
  });
  const Scratch scratch;
  CommandLine command{kProgram,  "view",           "vga", scratch.write("a.vcd", vcd), "--headless",
                      "--frame", scratch / "a.png"};
  CHECK_THAT(run(command).err, contains("for pin R, there is no one-bit signal \"R\"."));
  command.insert(command.end(), {"--map", "R=red"});
  REQUIRE(run(command).status == 0);
  CHECK(wrong_pixels(read_image(scratch / "a.png")) == 0);

  const auto first = [&](int milliseconds) {
    scratch.write("a.vcd", vcd.substr(0, vcd.find('#', vcd.size() * milliseconds / 50)));
    return run(command).err;
  };
  CHECK_THAT(first(10), contains("the capture ends after ") && contains("too short") &&
                            contains("there has been none"));
  CHECK_THAT(first(20), contains("there has been only one"));
}

TEST_CASE("The monitor knows when a picture lies partly outside it") {
  MonitorBench bench;
  CHECK_THAT(bench.monitor.flaw().value().text, contains("HSYNC does not pulse"));
  bench.play({.back_porch = 8});
  CHECK_THAT(bench.monitor.flaw().value().text, contains("lit from x=-40 to 599 and y=0 to 479"));
}

TEST_CASE("view vga takes a bus that is declared bit by bit, and the highest bits of a wide one") {
  std::string vcd =
      "$timescale 1 ns $end $var wire 1 h hsync $end $var wire 1 v vsync $end $var wire 1 g g $end "
      "$var wire 1 q r [1] $end $var wire 1 r r [0] $end $var wire 10 c b [9:0] $end\n";
  generate({}, [&](Time time, int levels) {
    vcd += fmt::format("#{} {}h {}v {}q {}r 0g b{:b} c\n", time / kNanosecond, levels >> 4,
                       levels >> 3 & 1, levels >> 1 & 1, levels & 1, (levels & 4) * 255);
  });
  const Scratch scratch;
  REQUIRE(run({kProgram, "view", "vga", scratch.write("a.vcd", vcd), "--headless", "--strict",
               "--frame", scratch / "a.png"})
              .status == 0);
  CHECK(wrong_pixels(read_image(scratch / "a.png")) == 0);
}

}  // namespace ledcade::test
