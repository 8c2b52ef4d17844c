// The debugger in the real window.

#include "emu/vcd/vcd_reader.hpp"
#include "tests/support/playing.hpp"

namespace ledcade::test {
namespace {

constexpr const char* kWords = "8080\n8180\n29a4\n7800\n07ff\n";
// When DONE rises after each of the last three.
constexpr std::array kSettled{"0.000 085 656 s", "0.000 121 843 s", "0.000 158 093 s"};

struct Inspecting : Playing {
  void start_at_first_write() {
    start({"--send", home.write("words", kWords), "--break", "x=4 y=1", "--trace", "trace"});
    REQUIRE(paused_at(kSettled[0]));
  }

  [[nodiscard]] static bool paused_at(const std::string& moment) {
    return eventually([&] { return title().find("(paused at " + moment) != std::string::npos; });
  }
  [[nodiscard]] Screen matrix() const { return read_leds(capture(), place_of("displays"), {}); }
  [[nodiscard]] bool lit(int leds) const {
    return eventually([&] { return 512 - count(matrix(), '.') == leds; });
  }
  [[nodiscard]] static Box cell(Spot led) {
    const Box display = place_of("displays");
    const Box box = LedLayout({display.width, display.height}, {32, 16}, {}).box_of_cell(led);
    return {display.x + box.x, display.y + box.y, box.width, box.height};
  }
  [[nodiscard]] bool outlines(Spot led) const {
    const Box box = cell(led);
    return eventually([&] {
      const Picture image = capture();
      return image.at(box.x, box.y + 6).blue > 100 &&
             image.at(box.x + 6, box.y + box.height - 1).blue > 100;
    });
  }
  static void type_into(const std::string& box, const std::string& words) {
    click(box);
    send({"type", "--delay", "40", words});
    send({"sleep", "0.1", "keydown", "Return", "sleep", "0.15", "keyup", "Return"});
  }
};

}  // namespace

TEST_CASE("In the window, the debugger breaks, steps and steps back by its keys") {
  Inspecting desk;
  desk.start_at_first_write();
  CHECK(desk.lit(3));
  CHECK(desk.outlines({4, 7}));
  desk.keep_screenshot("debugger-break");
  Desktop::key("F10");
  REQUIRE(Inspecting::paused_at(kSettled[1]));
  Desktop::key("F10");
  REQUIRE(Inspecting::paused_at(kSettled[2]));
  CHECK(desk.lit(11));
  CHECK(desk.outlines({31, 15}));
  Desktop::key("F9");
  REQUIRE(Inspecting::paused_at(kSettled[1]));
  CHECK(desk.lit(7));
  desk.keep_screenshot("debugger-back");

  Desktop::key("F6");
  CHECK(Inspecting::paused_at("0.000 122 200 s"));
  Desktop::key("F7");
  CHECK(Inspecting::paused_at("0.000 122 218 s"));
  Desktop::key("F8");
  CHECK(Inspecting::paused_at("0.016 666 666 s"));
  CHECK(desk.lit(11));

  Desktop::send({"key", "F1", "F5"});
  CHECK(eventually(
      [&] { return Desktop::title() == "ledcade: cabinet" && count(desk.leds(), '.') == 501; }));
  Desktop::key("ctrl+q");
  CHECK(desk.program->wait().status == 0);
  REQUIRE(run_cabinet({"--send", desk.home / "words", "--trace", desk.home / "headless"}).status ==
          0);
  CHECK(read_file(desk.home / "trace") == read_file(desk.home / "headless"));
}

TEST_CASE("In the window, the debugger's buttons, list, display and boxes work by mouse") {
  Inspecting desk;
  desk.start_at_first_write();
  Desktop::click("Step");
  Desktop::click("Step");
  REQUIRE(Inspecting::paused_at(kSettled[2]));

  SECTION("an LED leads to the word that wrote it") {
    Desktop::click(Spot{Inspecting::cell({4, 7}).x + 6, Inspecting::cell({4, 7}).y + 6});
    CHECK(desk.outlines({4, 4}));
    Desktop::click("Jump here");
    CHECK(Inspecting::paused_at(kSettled[0]));
    CHECK(desk.lit(3));
  }
  SECTION("the filter finds a row, and a double click goes there") {
    Inspecting::type_into("Filter", "red=1111");
    Desktop::click("write x=0 y=0");
    CHECK(desk.outlines({0, 3}));
    // On a busy computer, two clicks may fall into one frame.
    CHECK(eventually([] {
      Desktop::send(
          {"sleep", "0.5", "click", "--repeat", "2", "--delay", "120", "1", "sleep", "0.3"});
      return Desktop::title().find(kSettled[1]) != std::string::npos;
    }));
  }
  SECTION("a typed word goes out, and a typed breakpoint catches it") {
    Inspecting::type_into("hex word", "7fea");
    CHECK(desk.lit(15));
    Desktop::click("tab Breaks");
    Inspecting::type_into("Stop when", "x=0 red=15");
    desk.keep_screenshot("debugger-breakpoints");
    for (int n = 0; n < 3; ++n) Desktop::click("Back");
    REQUIRE(Inspecting::paused_at(kSettled[0]));
    Desktop::click("Continue");
    CHECK(Inspecting::paused_at(kSettled[1]));
  }
  SECTION("the waveform's visible range is exported") {
    Desktop::click("Export");
    REQUIRE(desk.says("ledcade-waveform.vcd"));
    VcdReader reader(desk.home / "ledcade-waveform.vcd");
    reader.route(reader.header().find("SCK").value(), {1});
    std::vector<Time> rises;
    NetMask before = 0;
    while (const std::optional<Sample> sample = reader.next()) {
      if (sample->levels > before) rises.push_back(sample->time);
      before = sample->levels;
    }
    REQUIRE(rises.size() == 16);
    CHECK(rises[0] == 122'200 * kNanosecond);
  }
}

TEST_CASE("In the window, every panel shows its part of the running machine") {
  using Panels = std::vector<std::pair<std::string, std::vector<std::string>>>;
  const auto [machine, panels] = GENERATE(
      std::pair(
          "cabinet",
          Panels{{"Matrix", {"74HC164", "chip 3, bottom right", "SYS EN", "LED ON", "PWM 16/16"}},
                 {"Nunchuk", {"started, plain", "Identity\nfa\n00\n00\na4\n20\n00\n00"}},
                 {"FPGA", {"u_controller.state_q", "Idle"}},
                 {"MCU", {"HCLK 80 MHz", "SPI1"}},
                 {"Console", {"The firmware has sent nothing."}},
                 {"Breaks", {"spi: command, code, red, green, y, x"}},
                 {"Warnings", {"There are no warnings."}},
                 {"Load", {"Bus load over the last", "of the FPGA's cycles were skipped"}}}),
      std::pair("rhythm",
                Panels{{"Panel", {"91.6 refreshes a second", "picture 32x2\nlatched", "15:"}}}),
      std::pair("snake", Panels{{"Monitor",
                                 {"HSYNC 31.41 kHz, negative", "Locked: 525 lines of 800 pixels",
                                  "picture 160x105"}},
                                {"RAM", {"picture 32x24"}}}),
      std::pair("hat", Panels{{"Matrix", {"refreshes a second", "Rows, from the top", "latched"}},
                              {"Battery", {"Its voltage"}},
                              {"Card", {"Out of its slot", "Heartbeat.txt"}},
                              {"RAM", {"picture 32x32\n#0 "}}}));
  Inspecting desk;
  desk.start({"run", machine, "--debug", "--size", "1580x840"});
  for (const auto& [tab, texts] : panels) {
    Desktop::click("tab " + tab);
    for (const std::string& words : texts) {
      const bool shown = Desktop::shows_text(words);
      CAPTURE(machine, tab, words, shown ? "" : Desktop::labels());
      CHECK(shown);
    }
    desk.keep_screenshot(std::string("debugger-") + machine + "-" + tab);
  }
  CHECK(desk.quit().status == 0);
}

TEST_CASE("In the window, the Nunchuk unplugs from its tab") {
  Inspecting desk;
  desk.start({"--debug"});
  REQUIRE(eventually([&] { return shows(desk.matrix(), "MAZE"); }));
  Desktop::click("tab Nunchuk");
  Desktop::click("Unplugged");
  CHECK(eventually([&] { return shows(desk.matrix(), "NUNCHUK"); }));
  Desktop::click("Unplugged");
  CHECK(eventually([&] { return shows(desk.matrix(), "MAZE"); }));
  Desktop::send({"key", "ctrl+r", "sleep", "0.2", "key", "ctrl+q"});
  CHECK(desk.program->wait().status == 0);
}

TEST_CASE("In the window, a capture stops at its end, and can be stepped back") {
  Inspecting desk;
  REQUIRE(run_cabinet({"--send", desk.home.write("words", kWords), "--for", "1ms", "--vcd",
                       desk.home / "c.vcd"})
              .status == 0);
  desk.start({"view", "ht1632", "c.vcd"});
  REQUIRE(Inspecting::paused_at("0.001 000 000 s"));
  CHECK(eventually([&] { return count(desk.leds(), '.') == 501; }));
  Desktop::send({"key", "--delay", "200", "F9", "F9", "F9"});
  CHECK(desk.lit(7));
  CHECK(desk.outlines({0, 3}));
  desk.keep_screenshot("debugger-view");
}

}  // namespace ledcade::test
