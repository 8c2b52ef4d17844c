// Single LEDs and seven-segment digits.

#include <fmt/core.h>

#include <set>

#include "emu/media/drawing/scene_renderer.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

using Settings = std::map<std::string, std::string>;

struct DigitsBench : Bench {
  explicit DigitsBench(const Settings& settings = {{"digits", "3"}})
      : Bench({"A", "B", "C", "D", "E", "F", "G", "DP", "DIG0", "DIG1", "DIG2"}),
        part(part_of_kind("seven_segment", circuit, wiring, settings)) {}

  // P is the point.
  void segments(const std::string& lit) {
    for (const char name : std::string("ABCDEFG"))
      stage({name}, lit.find(name) == std::string::npos);
    set("DP", lit.find('P') == std::string::npos);
  }
  void digit(int n, bool on) { set(fmt::format("DIG{}", n), !on); }
  [[nodiscard]] std::vector<int> row(int y) const {
    const Picture picture = part->display()->picture();
    std::vector<int> levels(8);
    for (int x = 0; x < 8; ++x) levels[x] = picture.at(x, y).red;
    return levels;
  }

  std::array<std::string, 3> shown{"BC", "ABDEGP", "ABC"};
  std::unique_ptr<Part> part;
};

}  // namespace

TEST_CASE("An LED follows a slow pin at once, and is steadily dimmed by a fast one", "[leds]") {
  Bench bench{"IN"};
  const auto part = part_of_kind("led", bench.circuit, bench.wiring);
  const auto level = [&] { return part->display()->picture().at(0, 0).red; };
  for (const bool lit : {true, false, true, false}) {
    bench.wait(50 * kMillisecond);
    bench.set("IN", lit);
    CHECK(level() == (lit ? 255 : 0));
  }
  const Time period = kSecond / GENERATE(50, 130, 2000);
  std::set<int> seen;
  for (Time time = 0; time < 200 * kMillisecond; time += period / 5) {
    bench.set("IN", time / (period / 5) % 5 == 0);
    bench.wait(period / 5);
    if (time > 100 * kMillisecond) seen.insert(level());
  }
  CHECK(seen == std::set{51});
  bench.set("IN", true);
  bench.wait(25 * kMillisecond);
  CHECK(level() == 255);
}

TEST_CASE("LEDs that are active low are dark on an open pin, and follow a clock", "[leds]") {
  Bench bench{"IN0", "IN1", "IN2"};
  const auto part = part_of_kind("led", bench.circuit, bench.wiring,
                                 {{"count", "4"}, {"active", "low"}, {"colour", "green"}});
  const auto row = [&] { return part->display()->picture().pixels; };
  bench.set("IN1", false);
  bench.circuit.nets.drive_clock(bench.wiring["IN2"], Clock(0, 2000));
  CHECK(row() == std::vector<Rgb>{{}, {0, 255, 0}, {0, 128, 0}, {}});
  bench.circuit.nets.drive_clock(bench.wiring["IN2"], Clock(0, 2));
  CHECK(row()[2].green == 255);
  bench.wait(600 * kMillisecond);
  CHECK(row()[2].green == 0);
}

TEST_CASE("A digit is as bright as its part of its turn, and a slow scan is a warning", "[leds]") {
  DigitsBench bench;
  CHECK_THAT(bench.part->display()->flaw().value_or(PictureFlaw{}).text, contains("digits_active"));
  const int hz = GENERATE(400, 50, 30);
  const Time slice = kSecond / hz / 3 / 10;
  std::set<std::vector<int>> seen;
  for (int turn = 0; turn < std::max(3 * hz / 5, 30); ++turn) {
    bench.segments(bench.shown[turn % 3]);
    // Digit 1 is dimmed by a PWM within its turn.
    for (int n = 0; n < 10; ++n) {
      bench.digit(turn % 3, turn % 3 != 1 || n % 5 == 0);
      bench.wait(slice);
      if (bench.circuit.now() > 100 * kMillisecond) seen.insert(bench.row(1));
    }
    bench.digit(turn % 3, false);
  }
  if (hz == 30) {
    CHECK_THAT(bench.warnings(), contains("which flickers"));
    return;
  }
  CHECK(seen == std::set{std::vector{51, 51, 0, 51, 51, 0, 51, 51}});
  CHECK(bench.row(0) == std::vector{0, 255, 255, 0, 0, 0, 0, 0});
  CHECK(bench.warnings().empty());
  CHECK(!bench.part->display()->flaw());
}

TEST_CASE("Segments that change late or early leave a ghost on the neighbour", "[leds]") {
  DigitsBench bench;
  const Time late = GENERATE(200 * kMicrosecond, -200 * kMicrosecond, kMicrosecond);
  for (int turn = 0; turn < 90; ++turn) {
    bench.digit(turn % 3, true);
    bench.wait(late > 0 ? late : kMillisecond + late);
    bench.segments(bench.shown[(turn + (late > 0 ? 0 : 1)) % 3]);
    bench.wait(late > 0 ? kMillisecond - late : -late);
    bench.digit(turn % 3, false);
  }
  if (late == kMicrosecond) {
    CHECK(bench.row(2) == std::vector{255, 255, 255, 0, 0, 0, 0, 0});
    CHECK(bench.warnings().empty());
    return;
  }
  CHECK(bench.row(late > 0 ? 2 : 0) == (late > 0 ? std::vector{255, 255, 204, 51, 51, 0, 51, 51}
                                                 : std::vector{51, 255, 204, 51, 51, 0, 51, 51}));
  CHECK_THAT(bench.warnings(), contains("shows as ghosting"));
}

TEST_CASE("view reads a lone digit with no common and no point, as sigrok does", "[leds]") {
  std::string vcd = "$timescale 1 us $end\n";
  for (const char name : std::string("ABCDEFG"))
    vcd += fmt::format("$var wire 1 {0} {0} $end\n", name);
  vcd += "$enddefinitions $end\n";
  // The usual table, with A the lowest bit.
  int time = 0;
  for (const int pattern : {0x40, 0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F, 0x77,
                            0x7C, 0x39, 0x5E, 0x79, 0x71, 0x40}) {
    vcd += fmt::format("#{}\n", 1000 * time++);
    for (int n = 0; n < 7; ++n) vcd += fmt::format("{}{:c}\n", pattern >> n & 1, 'A' + n);
  }
  const Scratch scratch;
  const std::string file = scratch.write("digit.vcd", vcd + "#20000\n");
  REQUIRE(run({kProgram, "view", "seven_segment", file, "--set", "segments_active=high",
               "--headless", "--strict", "--trace", scratch / "trace"})
              .status == 0);
  std::vector<std::string> ours;
  for (const nlohmann::json& line : read_trace(scratch / "trace", "seven_segment")) {
    const std::string text = to_lower(line["text"].get<std::string>());
    if (!text.ends_with('-')) ours.push_back(text.substr(text.find(": ") + 2));
  }
  CHECK(ours.size() == 16);
  CHECK(ours ==
        decode_with_sigrok(file, "seven_segment:a=A:b=B:c=C:d=D:e=E:f=F:g=G", "seven_segment"));
}

TEST_CASE("Each segment, lamp and LED of a long strip is drawn where the mouse finds it",
          "[leds]") {
  using Form = Look::Form;
  const auto [form, width, height] =
      GENERATE(std::tuple(Form::Digits, 8, 2), std::tuple(Form::Lamps, 3, 1),
               std::tuple(Form::Strip, 125, 1));
  const View view{GENERATE(Style::Leds, Style::Flat), GENERATE(0, 1)};
  const Look look{.emitters = {Light{1, 0, 0}}, .form = form};
  SceneRenderer renderer;
  Scene scene;
  for (int n = 0; n < width * height; n += form == Form::Strip ? 31 : 1) {
    scene = {{{Picture(width, height), look}}, view};
    scene.displays[0].picture.pixels[n].red = 255;
    renderer.draw(scene, {240, 240});
    std::map<std::pair<int, int>, int> bright;
    for (int place = 0; place < 240 * 240; ++place) {
      if (renderer.image().pixels[place].red < 230) continue;
      const Spot led = renderer.layout().led_at({place % 240, place / 240}).value_or(Spot{-1, -1});
      ++bright[{led.x, led.y}];
    }
    REQUIRE(!bright.empty());
    CHECK(std::ranges::max_element(bright, {}, [](const auto& entry) {
            return entry.second;
          })->first == std::pair(n % width, n / width));
  }
  SceneRenderer afresh;
  afresh.draw(scene, {240, 240});
  CHECK((afresh.image() == renderer.image()));
  CHECK(afresh.image().at(0, 0) == kBackdrop);
}

}  // namespace ledcade::test
