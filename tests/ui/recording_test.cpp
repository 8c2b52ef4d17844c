// Recording and saving input in the real window.

#include <fmt/chrono.h>

#include <csignal>

#include "emu/machine/input_script.hpp"
#include "tests/support/playing.hpp"
#include "tests/support/video.hpp"

namespace ledcade::test {
namespace {

struct Filming : Playing {
  void start_with(const std::string& record_settings, const CommandLine& options = {}) {
    home.write(kSettings, "controls_seen = true\n[record]\n" + record_settings);
    start(options);
    REQUIRE(sees("MAZE"));
  }

  [[nodiscard]] bool indicator(bool shown) const {
    return eventually([&] { return (capture().at(1181, 49) == Rgb{255, 48, 48}) == shown; });
  }
  // The last file that it has announced.
  [[nodiscard]] std::string saved(const std::string& what) const {
    const std::string opening = fmt::format("the {} is saved as ", what);
    REQUIRE(says(opening));
    const std::string err = program->err();
    const std::size_t start = err.rfind(opening) + opening.size();
    return err.substr(start, err.find('\n', start) - start);
  }
};

}  // namespace

TEST_CASE("In the window, one key records and another takes a screenshot, and neither overwrites") {
  Filming desk;
  desk.start_with("size = \"320x180\"");
  std::vector<std::string> taken;
  for (std::time_t second = std::time(nullptr); taken.size() < 240; ++second) {
    for (const char* extension : {"mp4", "png"}) {
      taken.push_back(desk.home.write(
          fmt::format("ledcade-cabinet-{:%Y%m%d-%H%M%S}.{}", *std::localtime(&second), extension),
          "precious"));
    }
  }
  Desktop::key("F3");
  CHECK(desk.indicator(true));
  Desktop::key("z");
  REQUIRE(desk.sees("PRESS Z"));
  desk.keep_screenshot("recording");
  Desktop::send({"key", "p", "F12", "F3"});
  CHECK(desk.indicator(false));
  const std::string video = desk.saved("recording");
  CHECK(video.ends_with("-2.mp4"));
  CHECK(probe(video, "v", {"width", "height"}) == "320 180");
  CHECK(difference(decode_last_frame(video), read_image(desk.saved("screenshot"))) < 12);
  CHECK(std::ranges::all_of(taken,
                            [](const std::string& path) { return read_file(path) == "precious"; }));
  CHECK(desk.quit().status == 0);
}

TEST_CASE("In the window, the menu chooses what is recorded, and closing leaves the video") {
  Filming desk;
  desk.start_with("");
  for (const char* item : {"GIF", "640 x 360", "With the controller", "With the debugger"}) {
    Desktop::click("Record");
    desk.keep_screenshot("record-menu");
    Desktop::click(item);
  }
  REQUIRE(desk.has_setting(
      "format = \"gif\"\nsize = \"640x360\"\nwith_controller = true\nwith_debugger = true"));
  Desktop::key("F3");
  REQUIRE(desk.indicator(true));
  Desktop::send({"key", "F1", "sleep", "0.5"});
  Desktop::key("ctrl+q");
  CHECK(desk.program->wait().status == 0);
  const Picture last = decode_last_frame(desk.saved("recording"));
  CHECK(last.width == 640);
  CHECK(difference(last, Picture(640, 360)) > 30);
}

TEST_CASE("In the window, play goes on without an encoder") {
  Filming desk;
  std::string cause = "is not on PATH";
  desk.environment = "PATH=/nowhere";
  const bool starts = GENERATE(false, true);
  if (starts) {
    cause = "the recording failed: ffmpeg was stopped by a signal";
    desk.environment = wrap_ffmpeg(desk.home, "head -c 9000000 <&3 >/dev/null; kill -KILL $$");
  }
  desk.start_with("");
  Desktop::key("F3");
  CHECK(desk.says(cause));
  CHECK(desk.indicator(false));
  Desktop::key("z");
  CHECK(desk.sees("PRESS Z"));
  CHECK(desk.quit().status == 1);
}

TEST_CASE("What was played in the window, with a pause and a step back, renders again headless") {
  Filming desk;
  const auto outputs = [](const std::string& stem) {
    return CommandLine{"--record",      stem + ".mp4", "--trace",
                       stem + ".jsonl", "--wav",       stem + ".wav"};
  };
  CommandLine options = outputs("live");
  options.insert(options.end(), {"--save-input", "script"});
  desk.start_with("", options);
  Desktop::key("z");
  REQUIRE(desk.sees("PRESS Z"));
  Desktop::send({"key", "--delay", "150", "F9", "F9", "F1", "F5", "sleep", "0.5", "key", "z"});
  REQUIRE(desk.sees("ROUND"));
  desk.program->signal(SIGTERM);
  REQUIRE(desk.program->wait().status == 0);

  const InputScript script = read_input_script(desk.home / "script");
  CHECK(script.events.size() == 4);
  for (const InputEvent& event : script.events) CHECK(event.time * 60 % kSecond < 60);
  options = outputs(desk.home / "again");
  options.insert(options.end(), {"--input", desk.home / "script"});
  REQUIRE(run_cabinet(options).status == 0);
  for (const std::string ending : {".mp4", ".jsonl", ".wav"}) {
    CAPTURE(ending);
    CHECK((read_file(desk.home / ("live" + ending)) == read_file(desk.home / ("again" + ending))));
  }
}

TEST_CASE("In the window, a script leaves the player's scores alone") {
  Filming desk;
  const std::string demo = LEDCADE_SOURCE_FOLDER "/assets/demos/cabinet.txt";
  std::string by_hand = read_file(demo);
  by_hand.erase(by_hand.find("0 flash blank"), 13);
  const std::string script = desk.home.write("script", by_hand);
  REQUIRE(run({kProgram, "--input", script, "--speed", "50", "--for", "10s", "--flash",
               desk.home / "named"})
              .status == 0);
  CHECK_THAT(read_file(desk.home / "named"), contains("0803f000 "));
  REQUIRE(run({kProgram, "--input", script, "--speed", "50", "--for", "10s"}).status == 0);
  CHECK_FALSE(std::filesystem::exists(desk.home / ".local/share/ledcade/cabinet.flash"));
}

}  // namespace ledcade::test
