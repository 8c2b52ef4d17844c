// The hat, from the files on its card to its LEDs and its OLED.

#include <fmt/format.h>

#include <utility>

#include "emu/core/text.hpp"
#include "emu/machine/card_folder.hpp"
#include "src/hat/page.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

constexpr Time kSweep = kSecond * 32 * 256 / 6'000'000;

struct Hat : Debugging {
  explicit Hat(const Scratch& card, const std::string& script = "")
      : Debugging(with_card(card, script), "hat") {}

  static Runner::Setup with_card(const Scratch& card, const std::string& script) {
    Runner::Setup setup = scripted(script.c_str());
    setup.input.start.card = card.folder();
    return setup;
  }

  [[nodiscard]] std::string leds() const { return rows_of(runner.machine().display()->picture()); }
  [[nodiscard]] std::string console() const { return history().console_until(runner.now()); }

  // The letters on the OLED, whether light on dark or dark on light.
  [[nodiscard]] std::string oled() const {
    const Picture picture = runner.machine().display("oled").picture();
    std::string text;
    for (int place = 0; place < 8 * 21; ++place) {
      const int line = place / 21;
      const auto matches = [&](int letter) {
        hat::Page page;
        page.write(0, 0, std::string(1, static_cast<char>(letter)));
        for (int n = 0; n < 6 * 8; ++n) {
          const bool inked =
              picture.at(place % 21 * 6 + n / 8, 8 * line + n % 8) != picture.at(0, 8 * line);
          if (n % 8 != 7 && inked != ((page[0][n / 8] >> n % 8 & 1) != 0)) return false;
        }
        return true;
      };
      int letter = ' ';
      while (letter < 0xFF && !matches(letter)) ++letter;
      if (place % 21 == 0 && !text.ends_with(' ')) text += ' ';
      if (letter != ' ' || !text.ends_with(' ')) text += static_cast<char>(letter);
    }
    return text;
  }

  // Returns when it came.
  Time await(const std::string& breakpoint) {
    debugger.add_breakpoint(breakpoint);
    const std::optional<Stop> stop = run_for(2 * kSecond);
    debugger.breakpoints().clear();
    REQUIRE(stop);
    return stop->time;
  }

  void drop(const std::string& name, const std::string& text) {
    runner.intervene(animation_file(name, text));
    run_for(250 * kMillisecond);
  }

  void press(Button button) {
    tap(button);
    run_for(60 * kMillisecond);
  }
};

std::string still(unsigned seed) {
  return RandomAnimation(seed, 1).text;
}

std::string picture(unsigned seed) {
  return RandomAnimation(seed, 1).frames[0];
}

Outcome run_hat(CommandLine options) {
  options.insert(options.begin(), {kProgram, "run", "hat", "--headless", "--strict"});
  return run(options);
}

}  // namespace

// A frame is first scanned within a sweep of its time, and the picture is of the last whole sweep.
TEST_CASE("Random animations come out pixel for pixel and on time, loop after loop") {
  const auto [count, loops] = GENERATE(table<int, int>({{2, 20}, {13, 3}, {200, 1}}));
  const RandomAnimation animation(count, count, 4, count == 200 ? 6 : 30);
  const Scratch card;
  card.write("random.txt", animation.text);
  Hat hat(card);
  Time due = hat.await("enable=1");
  for (int n = 0; n <= loops * count; ++n) {
    CAPTURE(count, n);
    hat.runner.run_until(due + 2 * kSweep + 50 * kMicrosecond);
    REQUIRE(hat.leds() == animation.frames[n % count]);
    due += animation.holds[n % count] * kMillisecond;
    hat.runner.run_until(due + kSweep - 50 * kMicrosecond);
    REQUIRE(hat.leds() == animation.frames[n % count]);
  }
  CHECK(hat.messages.warnings() == 0);
}

TEST_CASE("Z darkens the hat and stops its timer, and lets it go on") {
  const RandomAnimation animation(1, 3, 100, 100);
  const Scratch card;
  card.write("a.txt", animation.text);
  Hat hat(card, "0.16 press Z\n0.2 release Z\n0.63 press Z\n");
  const Time started = hat.await("enable=1");
  const Time paused = hat.await("enable=0");
  hat.run_for(100 * kMillisecond);
  CHECK(hat.leds().find_first_not_of(".\n") == std::string::npos);
  CHECK_THAT(hat.oled(), contains("Paused"));
  const Time third_due = started + 200 * kMillisecond + hat.await("enable=1") - paused;
  hat.runner.run_until(third_due);
  CHECK(hat.leds() == animation.frames[1]);
  hat.runner.run_until(third_due + 3 * kMillisecond);
  CHECK(hat.leds() == animation.frames[2]);
}

TEST_CASE("Long: after stop, the last frame outlasts the longest hold time") {
  const RandomAnimation animation(2, 3, 2000, 2000);
  const Scratch card;
  card.write("a.txt", animation.text + "stop");
  Hat hat(card);
  hat.runner.run_until(5 * kSecond);
  for (int second = 5; second < 140; ++second) {
    hat.runner.run_until(second * kSecond);
    REQUIRE(hat.leds() == animation.frames[2]);
  }
}

TEST_CASE("The OLED lists the files by name, with the battery's voltage, and Z plays one") {
  const Scratch card;
  card.write("zebra.TXT", still(1));
  card.write("Éclair à la crème.txt", still(2));
  card.write("apple.txt", RandomAnimation(3, 2).text + "STOP");
  card.write("n\u0303u.txt", still(4));
  card.write("notes.md", "");
  card.write("old/first.txt", still(5));
  Hat hat(card);
  hat.run_for(300 * kMillisecond);
  CHECK(hat.leds() == RandomAnimation(3, 2).frames[1]);
  CHECK_THAT(hat.oled(),
             contains("Playing 3.90V") && contains("\x7F apple \xC9"
                                                   "clair \xE0 la cr\xE8me \xF1u zebra <>"));
  hat.press(Button::Down);
  hat.press(Button::Z);
  CHECK(hat.leds() == picture(2));
  hat.press(Button::Up);
  hat.press(Button::Up);
  hat.press(Button::Z);
  CHECK(hat.leds() == picture(1));
  hat.runner.intervene(battery_at(3120));
  hat.run_for(150 * kMillisecond);
  CHECK_THAT(hat.oled(), contains("LOW 3.12V"));
}

TEST_CASE("With upright on, the picture's bottom goes to the lowest edge") {
  std::string rows;
  for (int y = 0; y < 32; ++y)
    rows += std::string(y == 0 ? ".*" : "..") + std::string(30, '.') + "\n";
  const Scratch card;
  card.write("dot.txt", "65535\n" + rows);
  Hat hat(card);
  const auto dot_at = [&](Axes tilt) {
    hat.runner.set_controls({.tilt = tilt});
    hat.run_for(150 * kMillisecond);
    return std::pair(hat.leds().find('*') % 33, hat.leds().find('*') / 33);
  };
  using Place = std::pair<std::size_t, std::size_t>;
  CHECK(dot_at({600, 0}) == Place{1, 0});
  hat.press(Button::Right);
  CHECK(dot_at({600, 0}) == Place{0, 30});
  CHECK(dot_at({0, 0}) == Place{0, 30});
  CHECK(dot_at({-600, 0}) == Place{31, 1});
  CHECK(dot_at({0, 600}) == Place{30, 31});
  CHECK(dot_at({0, -600}) == Place{1, 0});
}

TEST_CASE(
    "A dropped file plays, a bad one says why while the old plays on, and both can be undone") {
  const Scratch card;
  card.write("a.txt", still(1));
  Hat hat(card);
  hat.run_for(150 * kMillisecond);
  hat.drop("mine.txt", still(2));
  CHECK(hat.leds() == picture(2));
  const Time second_playing = hat.runner.now();
  hat.drop("mine.txt", still(3));
  CHECK(hat.leds() == picture(3));

  hat.drop("Señor's very long name for a file.txt", still(4).erase(40, 1));
  CHECK(hat.leds() == picture(3));
  CHECK(hat.console() ==
        "Señor's very long name for a file.txt:3: short row: 31 characters, not 32\n");
  CHECK_THAT(hat.oled(),
             contains("Se\xF1or's very long nam Line 3: short row: 31 characters, not 32"));

  const Time end = hat.runner.now();
  hat.runner.go_to(second_playing);
  CHECK(hat.leds() == picture(2));
  hat.runner.run_until(end);
  CHECK(hat.leds() == picture(3));
}

TEST_CASE("An empty, missing or pulled card says so") {
  const Scratch card;
  Hat empty(card);
  empty.run_for(150 * kMillisecond);
  CHECK_THAT(empty.oled(), contains("The card is empty"));
  empty.drop("a", still(1));
  CHECK(empty.leds() == picture(1));
  empty.runner.intervene(unplugged());
  empty.run_for(300 * kMillisecond);
  CHECK_THAT(empty.oled(), contains("There is no card."));
  CHECK(empty.leds() == picture(1));

  const Outcome missing = run_hat({"--card", card / "nowhere", "--for", "0.3s"});
  CHECK(missing.status == 0);
  CHECK_THAT(missing.err,
             contains("nowhere: cannot use it as the card") && contains("There is no card.\n"));
  CHECK_THAT(run_cabinet({"--card", card.folder(), "--for", "1ms"}).err,
             contains("has no SD card"));
}

TEST_CASE("A saved script brings its card and its dropped files, and skipping changes nothing") {
  const Scratch scratch;
  scratch.write("my card #1/a.txt", still(1));
  scratch.write("b ü.txt", RandomAnimation(2, 5).text);
  const std::string script = scratch.write("script", "0.1 drop b ü.txt\n0.2 battery 3,5\n0.4 end");
  CHECK(run_hat({"--card", scratch / "my card #1", "--input", script, "--save-input",
                 scratch / "saved", "--vcd", scratch / "a.vcd"})
            .status == 0);
  std::filesystem::remove(scratch / "b ü.txt");
  CHECK(run_hat({"--input", scratch / "saved", "--no-skip", "--vcd", scratch / "b.vcd", "--trace",
                 scratch / "trace"})
            .status == 0);
  CHECK((read_file(scratch / "a.vcd") == read_file(scratch / "b.vcd")));
  CHECK_THAT(read_file(scratch / "trace"), contains("frame=4 hold=") && contains("ADC: 1750 mV"));
  CHECK_THAT(run_hat({"--input", script}).err,
             contains("script:1: ") && contains("cannot read it"));
}

TEST_CASE("sigrok reads the card's commands and the load as the trace has them") {
  const Scratch scratch;
  const RandomAnimation animation(7, 2);
  scratch.write("card/a.txt", animation.text);
  const std::string vcd = scratch / "run.vcd";
  REQUIRE(run_hat({"--card", scratch / "card", "--for", "16ms", "--vcd", vcd, "--trace",
                   scratch / "trace"})
              .status == 0);

  std::vector<std::string> traced;
  for (const auto& line : read_trace(scratch / "trace", "sd"))
    traced.push_back(to_lower(split_words(line["text"].get<std::string>())[0]));
  std::vector<std::string> decoded;
  for (const std::string& line : decode_with_sigrok(
           vcd, "spi:clk=SD_SCK:mosi=SD_MOSI:miso=SD_MISO:cs=SD_CS,sdcard_spi", "sdcard_spi")) {
    if (line.starts_with("command: ")) decoded.emplace_back(split_words(line)[1]);
  }
  traced.resize(8);
  decoded.resize(8);
  CHECK(traced == std::vector<std::string>{"cmd0", "cmd8", "cmd55", "acmd41", "cmd55", "acmd41",
                                           "cmd58", "cmd17"});
  CHECK(decoded == traced);

  const std::vector<std::string> words = decode_with_sigrok(
      vcd, "spi:clk=LOAD:mosi=SDI:wordsize=16:bitorder=lsb-first", "spi=mosi-data");
  REQUIRE(words.size() == 130);
  CHECK(std::stoi(words[65], nullptr, 16) == animation.holds[1]);
  for (int x = 0; x < 16; ++x)
    CHECK(".*"[std::stoi(words[68], nullptr, 16) >> x & 1] == animation.frames[1][33 + x]);
  CHECK_THAT(read_trace(scratch / "trace", "load").at(2)["text"],
             contains(fmt::format("frame=1 hold={} ms", animation.holds[1])));
}

}  // namespace ledcade::test
