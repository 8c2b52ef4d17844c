#include <fmt/core.h>

#include "emu/parts/catalog.hpp"
#include "emu/parts/hub75/hub75_decoder.hpp"
#include "emu/parts/hub75/hub75_panel.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {
namespace {

// Whether a channel of the LED at (x, y) is on.
using Pattern = std::function<bool(int x, int y, int channel)>;

struct PanelBench : Bench {
  explicit PanelBench(hub75::Size size = {})
      : Bench({"CLK", "LAT", "OE", "A", "B", "C", "D", "E", "R1", "G1", "B1", "R2", "G2", "B2"}),
        clocks(size.width),
        row_pairs(size.height / 2),
        panel(circuit, wiring, size) {
    set("OE", true);
  }

  void shift(int row, const Pattern& pattern, Time period = 40 * kNanosecond) {
    for (int x = 0; x < clocks; ++x) {
      for (int pin = 0; pin < 6; ++pin)
        stage(hub75::kColourPins[pin].data(), pattern(x, row + pin / 3 * row_pairs, pin % 3));
      for (const bool level : {false, true}) {
        set("CLK", level);
        wait(period / 2);
      }
    }
  }
  void pulse_latch() {
    set("LAT", true);
    wait(10 * kNanosecond);
    set("LAT", false);
  }
  // One pin after another, as a program would.
  void address(int row) {
    for (int pin = 0; pin < (row_pairs > 16 ? 5 : 4); ++pin) {
      set(std::string(1, static_cast<char>('A' + pin)), (row >> pin & 1) != 0);
      wait(10 * kNanosecond);
    }
  }
  void show_row(int row, const Pattern& pattern, Time lit) {
    address(row);
    shift(row, pattern);
    pulse_latch();
    set("OE", false);
    wait(lit);
    set("OE", true);
  }
  void scan(const Pattern& pattern, Time lit) {
    for (int row = 0; row < row_pairs; ++row) show_row(row, pattern, lit);
  }

  [[nodiscard]] std::string flaw() const { return panel.flaw().value_or(PictureFlaw{}).text; }

  int clocks, row_pairs;
  Hub75Panel panel;
};

bool only_red_5_20(int x, int y, int channel) {
  return x == 5 && y == 20 && channel == 0;
}

int shade_of(int x, int y, int channel) {
  return (x * 7 + y * 3 + channel * 5) % 8;
}

Pattern plane(int bit) {
  return [=](int x, int y, int channel) { return (shade_of(x, y, channel) >> bit & 1) != 0; };
}

int worst_error(const Picture& picture) {
  int worst = 0;
  for (int place = 0; place < 1024; ++place) {
    const Rgb led = picture.pixels[place];
    const std::array<int, 3> channels{led.red, led.green, led.blue};
    for (int n = 0; n < 3; ++n)
      worst =
          std::max(worst, std::abs(channels[n] - shade_of(place % 32, place / 32, n) * 255 / 7));
  }
  return worst;
}

}  // namespace

TEST_CASE("A HUB75 LED is as bright as it is lit") {
  PanelBench bench;
  for (int n = 0; n < 3; ++n) {
    for (int row = 0; row < 16; ++row) {
      bench.show_row(row, only_red_5_20, 100 * kMicrosecond);
      bench.wait(300 * kMicrosecond);
    }
  }
  Picture expected(32, 32);
  expected.at(5, 20).red = 64;
  CHECK((bench.panel.picture() == expected));
  CHECK(bench.panel.lit_times()[4] == 100 * kMicrosecond);
  CHECK(bench.warnings().empty());
  bench.wait(150 * kMillisecond);
  CHECK((bench.panel.picture() == Picture(32, 32)));
}

TEST_CASE("A HUB75 picture is right and steady, however its driver makes shades") {
  PanelBench bench;
  constexpr Time kUnit = 90 * kMicrosecond;
  std::vector<std::function<void()>> rows_of_a_refresh;
  const auto add = [&](int row, const Pattern& pattern, Time lit) {
    rows_of_a_refresh.emplace_back([=, &bench] { bench.show_row(row, pattern, lit); });
  };
  SECTION("each row's bits together, from the bottom up") {
    for (int n = 0; n < 48; ++n) add(15 - n / 3, plane(n % 3), kUnit << n % 3);
  }
  SECTION("a scan for each bit") {
    for (int n = 0; n < 48; ++n) add(n % 16, plane(n / 16), kUnit << n / 16);
  }
  SECTION("a scan for each step of a PWM") {
    for (int n = 0; n < 7 * 16; ++n)
      add(
          n % 16, [=](int x, int y, int channel) { return shade_of(x, y, channel) > n / 16; },
          kUnit);
  }
  int worst = 0;
  for (int refresh = 0; refresh < 9; ++refresh) {
    for (const auto& show : rows_of_a_refresh) {
      show();
      if (refresh >= 5) worst = std::max(worst, worst_error(bench.panel.picture()));
    }
  }
  CHECK(worst <= 5);
  CHECK(bench.warnings().empty());
}

TEST_CASE("A HUB75 driver that changes row while lit makes a ghost, and gets one warning") {
  PanelBench bench;
  bench.set("OE", false);
  for (int n = 0; n < 64; ++n) {
    bench.address(n % 16);
    bench.shift(n % 16, only_red_5_20, kMicrosecond);
    bench.pulse_latch();
    bench.wait(96 * kMicrosecond);
  }
  CHECK(bench.panel.picture().at(5, 20).red == 191);
  CHECK(bench.panel.picture().at(5, 21).red == 64);
  REQUIRE(bench.circuit.warnings.all().size() == 2);
  CHECK_THAT(bench.warnings(), contains("the row changes while OE is low") &&
                                   contains("LAT is high while OE is low"));
}

TEST_CASE("The HUB75 latch is transparent, and the last 32 bits count") {
  PanelBench bench;
  bench.set("LAT", true);
  bench.shift(4, [](int, int, int) { return true; });
  bench.shift(4, only_red_5_20);
  CHECK(bench.panel.latched()[0] == hub75::Columns{0, 0, 0, 1U << 5, 0, 0});
  bench.address(4);
  bench.set("OE", false);
  bench.wait(kSecond);
  CHECK(bench.panel.picture().at(5, 20) == Rgb{255, 0, 0});
  CHECK(bench.warnings().empty());
}

TEST_CASE("A HUB75 panel warns of a fast clock and of a slow refresh") {
  PanelBench bench;
  SECTION("26 MHz") {
    bench.shift(0, only_red_5_20, 38 * kNanosecond);
    CHECK_THAT(bench.warnings(), contains("CLK rises twice within 38 ns"));
  }
  SECTION("61 Hz, 59 Hz, 3 Hz") {
    const int hz = GENERATE(61, 59, 3);
    for (int n = 0; n < 4; ++n) bench.scan(only_red_5_20, kSecond / hz / 16);
    CHECK((bench.warnings().find("scan at 60 Hz or more") != std::string::npos) == (hz < 60));
    if (hz > 10) CHECK(bench.panel.picture().at(5, 20).red == 255);
  }
}

TEST_CASE("A HUB75 stream for another width gives a warning, unless the picture may be right") {
  PanelBench bench;
  SECTION("another panel's") {
    bench.clocks = GENERATE(16, 31, 64, 128);
    bench.scan(plane(0), kMicrosecond);
    bench.scan([](int x, int y, int) { return (x + y) % 7 == 0; }, kMicrosecond);
    CHECK_THAT(bench.warnings(),
               contains(fmt::format("CLK rises {} times for each latch, but there are 32 columns",
                                    bench.clocks)));
  }
  SECTION("a clock too many, or a row twice over") {
    bench.clocks = GENERATE(33, 64);
    bench.scan(plane(0), kMicrosecond);
    CHECK(bench.warnings().empty());
    CHECK_THAT(bench.flaw(), contains(fmt::format("{} times", bench.clocks)));
  }
  SECTION("a latch after every eight bits, in the dark") {
    bench.clocks = 8;
    for (int row = 0; row < 16; ++row) {
      for (int piece = 0; piece < 3; ++piece) {
        bench.shift(row, plane(0));
        bench.pulse_latch();
      }
      bench.show_row(row, plane(0), kMicrosecond);
    }
    CHECK(bench.warnings().empty());
    CHECK(bench.flaw().empty());
  }
}

TEST_CASE("A HUB75 panel of any size shows and decodes its rows", "[leds]") {
  hub75::Size size;
  std::tie(size.width, size.height) =
      GENERATE(std::pair(16, 16), std::pair(80, 32), std::pair(128, 64));
  PanelBench bench(size);
  Buses buses(bench.circuit);
  buses.add(std::make_unique<Hub75Decoder>(hub75::Connector(bench.wiring, size), size));
  Meaning last;
  buses.set_listener([&](const BusDecoder& bus, BusDecoder::Stage, const Transaction& transaction) {
    last = bus.explain(transaction);
  });
  const Pattern pattern = [](int x, int y, int channel) { return (x * x + y + channel) % 11 < 3; };
  for (int n = 0; n < 2; ++n) bench.scan(pattern, 400 * kMicrosecond);
  bench.set("A", false);
  const Picture picture = bench.panel.picture();
  REQUIRE(std::pair(picture.width, picture.height) == std::pair(size.width, size.height));
  int wrong = 0;
  for (int n = 0; n < 3 * size.width * size.height; ++n) {
    const Rgb led = picture.pixels[n / 3];
    const int level = std::array{led.red, led.green, led.blue}[n % 3];
    wrong +=
        (pattern(n / 3 % size.width, n / 3 / size.width, n % 3) ? level < 240 : level > 0) ? 1 : 0;
  }
  CHECK(wrong == 0);
  CHECK_THAT(last.text,
             contains(fmt::format("row={} clocks={} ", size.height / 2 - 1, size.width)));
  CHECK(last.writes({size.width - 1, size.height - 1}));
  CHECK(bench.flaw().empty());
  CHECK(bench.warnings().empty());

  bench.clocks *= 2;
  bench.row_pairs = std::min(size.height, 32);
  for (int n = 0; n < 2; ++n) bench.scan(pattern, kMicrosecond);
  CHECK_THAT(bench.warnings(), contains(fmt::format("there are {} columns", size.width)));
  if (size.height < 64)
    CHECK_THAT(bench.warnings(), contains(fmt::format("height = {}", 2 * size.height)));
}

TEST_CASE("A HUB75 panel that is dark or half lit knows why") {
  PanelBench bench;
  CHECK_THAT(bench.flaw(), contains("CLK has never risen"));
  bench.shift(0, only_red_5_20);
  CHECK_THAT(bench.flaw(), contains("LAT has never been high"));
  bench.pulse_latch();
  CHECK_THAT(bench.flaw(), contains("OE has never been low"));
  bench.show_row(0, only_red_5_20, kMicrosecond);
  CHECK_THAT(bench.flaw(), contains("B2 have been low"));
  for (int row = 0; row < 8; ++row) bench.show_row(row, only_red_5_20, kMicrosecond);
  CHECK_THAT(bench.flaw(),
             contains("only 16 of the panel's 32 rows") && contains("D has never changed"));
  bench.scan(only_red_5_20, kMicrosecond);
  CHECK(bench.flaw().empty());
  bench.wait(kSecond);
  CHECK_THAT(bench.flaw(), contains("OE has been high since 0.000 0"));
}

TEST_CASE("view tells of a fifth address line, of a signal with no level, and of a dark panel") {
  std::string vcd = "$timescale 1 us $end $var wire 5 a row [4:0] $end\n";
  for (const Pin& pin : find_kind("hub75")->pin_list(Options(find_kind("hub75")->options)))
    vcd += fmt::format("$var wire 1 {0} {0} $end\n", pin.name);
  vcd +=
      "$var wire 1 E E $end $enddefinitions $end #0 0CLK 0LAT 1OE b0 a 0A 0B 0C 0D 0R1 0G1 xB1 0R2 "
      "0G2 #1 1CLK #2 1LAT #3 b10000 a\n";
  const Scratch scratch;
  const auto view = [&](const std::string& ending, CommandLine options) {
    options.insert(options.begin(),
                   {kProgram, "view", "hub75", scratch.write("a.vcd", vcd + ending), "--headless"});
    return run(options);
  };
  const Outcome plain = view("", {"--strict"});
  CHECK(plain.status == 1);
  CHECK_THAT(plain.err,
             contains("no 0 or 1 to B1, B2,") && !contains("address line") &&
                 contains("the capture ends after 3 us, and the panel is dark: OE has never"));
  CHECK_THAT(view("1E\n", {}).err, contains("\"E\" changes like the address line E"));
  CHECK_THAT(view("", {"--map", "D=row[3]"}).err, contains("\"row[4]\" changes like"));
}

TEST_CASE("A picture of a run that is still dark comes with the cause, which is no warning") {
  const Scratch scratch;
  CommandLine command{kProgram, "run", "panel", "--headless", "--strict", "--for", "1us"};
  CHECK(run(command).err.empty());
  command.insert(command.end(), {"--frame", scratch / "a.ppm"});
  const Outcome pictured = run(command);
  CHECK(pictured.status == 0);
  CHECK_THAT(pictured.err, contains("after 1 us, the panel is dark: "));
}

}  // namespace ledcade::test
