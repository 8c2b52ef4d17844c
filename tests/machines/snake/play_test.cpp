// The snake machine, through its buttons, its link and its monitor.

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <random>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/media/drawing/led_layout.hpp"
#include "emu/parts/vga/vga_monitor.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scores.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

// A letter for each cell, from the pixel in its middle.
Screen cells_of(const Picture& picture) {
  Screen cells(24);
  for (int y = 0; y < 24; ++y) {
    for (int x = 0; x < 32; ++x) {
      const Rgb pixel = picture.at(20 * x + 10, 20 * y + 10);
      cells[y] += ".BGCRMYW"[pixel.red / 255 * 4 + pixel.green / 255 * 2 + pixel.blue / 255];
    }
  }
  return cells;
}

// Reads the seven segments of each digit.
std::string score_in(const Picture& picture) {
  constexpr std::array<Spot, 7> kSegments{
      {{7, 7}, {13, 13}, {13, 27}, {7, 33}, {1, 27}, {1, 13}, {7, 20}}};
  constexpr std::array kShapes{"abcdef", "bc",    "abdeg",   "abcdg",  "bcfg",   "acdfg",
                               "acdefg", "abc",   "abcdefg", "abcdfg", "abcefg", "cdefg",
                               "adef",   "bcdeg", "adefg",   "aefg"};
  std::string score;
  for (int left = 560; left < 640; left += 20) {
    std::string lit;
    for (std::size_t n = 0; n < kSegments.size(); ++n) {
      if (picture.at(left + kSegments[n].x, 440 + kSegments[n].y) == Rgb{255, 255, 255})
        lit += "abcdefg"[n];
    }
    score += "0123456789ABCDEF?"[std::ranges::find(kShapes, lit) - kShapes.begin()];
  }
  return score;
}

std::optional<Spot> place_of(const Screen& cells, char colour) {
  for (int y = 0; y < 22; ++y) {
    if (const auto x = cells[y].find(colour); x != std::string::npos)
      return Spot{static_cast<int>(x), y};
  }
  return std::nullopt;
}

// The first step of a shortest way from the head to the fruit.
std::optional<Button> way_to_fruit(Screen cells, Spot head) {
  constexpr std::array<Spot, 4> kSteps{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};
  for (std::deque<std::pair<Spot, int>> open{{head, -1}}; !open.empty(); open.pop_front()) {
    const auto [from, first] = open.front();
    for (int n = 0; n < 4; ++n) {
      const Spot to{from.x + kSteps[n].x, from.y + kSteps[n].y};
      const int way = first < 0 ? n : first;
      if (cells[to.y][to.x] == 'R') return static_cast<Button>(way);
      if (std::exchange(cells[to.y][to.x], 'x') == '.') open.emplace_back(to, way);
    }
  }
  return std::nullopt;
}

struct SnakePlayer : Debugging {
  explicit SnakePlayer(Runner::Setup setup = {}) : Debugging(std::move(setup), "snake") {}

  [[nodiscard]] Picture picture() const { return runner.machine().display()->picture(); }
  [[nodiscard]] Screen cells() const { return cells_of(picture()); }
  [[nodiscard]] Spot head() const { return place_of(cells(), 'Y').value(); }

  // Far shorter than a tick of the firmware.
  void jab(Button button) {
    for (const bool down : {true, false}) {
      Controls controls;
      controls.hold(button, down);
      runner.set_controls(controls);
      run_for(20 * kMicrosecond);
    }
  }

  void start() {
    run_for(200 * kMillisecond);
    jab(Button::Up);
    run_for(100 * kMillisecond);
  }

  // Returns where the head has gone.
  Spot await_move() {
    const Spot before = head();
    for (int frames = 0; frames < 60 && place_of(cells(), 'Y').value_or(before) == before; ++frames)
      wait_frames(1);
    return head();
  }
};

}  // namespace

TEST_CASE("Random cells sent to the snake machine are right in every pixel") {
  std::mt19937 random(7);
  std::array<std::array<unsigned, 32>, 24> wanted{};
  std::string words;
  for (int n = 0; n < 3000; ++n) {
    const auto x = random() % 32;
    const auto y = random() % 24;
    words += fmt::format("{:02x} {:02x} {:02x}\n", 0x80 + (wanted[y][x] = random() % 8), x, y);
  }
  words += "87 20 00\n87 00 18\n87 00 20\n8f 00 00\n07 01 01\n87 00\n87 00 00 00\n";
  const Scratch scratch;
  REQUIRE(run({kProgram, "run", "snake", "--headless", "--strict", "--send",
               scratch.write("words", words), "--frame", scratch / "frame.png", "--trace",
               scratch / "trace"})
              .status == 0);

  const Picture picture = read_image(scratch / "frame.png");
  REQUIRE(Extent{picture.width, picture.height} == Extent{640, 480});
  int wrong = 0;
  for (int y = 0; y < 480; ++y) {
    for (int x = 0; x < 640; ++x) {
      const auto level = [&](unsigned bit) -> std::uint8_t {
        return (wanted[y / 20][x / 20] & bit) != 0 ? 255 : 0;
      };
      const bool on_score = x >= 540 && y >= 440 && picture.at(x, y) == Rgb{255, 255, 255};
      wrong += on_score || picture.at(x, y) == Rgb{level(4), level(2), level(1)} ? 0 : 1;
    }
  }
  CHECK(wrong == 0);
  const auto lines = read_trace(scratch / "trace", "spi");
  CHECK(std::ranges::count_if(lines, [](const auto& line) {
          return line["text"].template get<std::string>().starts_with("ignored");
        }) == 7);
}

TEST_CASE("The score shows in hexadecimal") {
  const std::string score = GENERATE("0123", "4567", "89AB", "CDEF");
  SnakePlayer player(Debugging::sending(("10" + score).c_str()));
  CHECK(summary(player.step()) == fmt::format("spi 10{} set score={} (shown as {})",
                                              to_lower(score), std::stoi(score, nullptr, 16),
                                              score));
  player.run_for(40 * kMillisecond);
  CHECK(score_in(player.picture()) == score);
}

TEST_CASE("The snake machine's syncs are those of 640x480 at 25.125 MHz") {
  SnakePlayer player;
  player.run_for(100 * kMillisecond);
  const auto* monitor = find_part<VgaMonitor>(player.runner.machine());
  CHECK(monitor->pixel_hz() == Approx(25.125e6).epsilon(1e-6));
  CHECK(monitor->lines_per_frame() == Approx(525).margin(0.001));
  CHECK_THAT(monitor->timing()[0], contains("31.41 kHz, negative, 3.82"));
  CHECK_THAT(monitor->timing()[1], contains("59.82 Hz, negative, 63.68"));
  // It has not had to adjust.
  CHECK(monitor->grid().left == 144);
  CHECK(monitor->grid().top == 0);

  const Led before = monitor->beam().value();
  player.run_for(duration_of(803, 25'125'000));
  CHECK(monitor->beam()->x == before.x + 3);
  CHECK(monitor->beam()->y == before.y + 1);
}

TEST_CASE("A bot eats fruit until the score has a letter, crashes, and starts again") {
  SnakePlayer player;
  player.run_for(100 * kMillisecond);
  CHECK(shows(player.cells(), "SNAKE"));
  player.start();
  while (score_in(player.picture()) != "000B") {
    if (const auto way = way_to_fruit(player.cells(), player.head())) player.jab(*way);
    player.await_move();
    REQUIRE(player.runner.now() < 60 * kSecond);
  }
  player.wait_frames(2);
  CHECK(count(player.cells(), 'G') == 2 + 11);

  player.run_for(6 * kSecond);
  CHECK(shows(player.cells(), "OVER"));
  CHECK(best_scores(player.runner.machine().mcu()->flash().contents())[6] >= 11);
  player.start();
  CHECK(score_in(player.picture()) == "0000");
  CHECK(count(player.cells(), 'G') == 2);
  CHECK(player.messages.warnings() == 0);
}

TEST_CASE("Two quick presses within one move both count, and a reversal is ignored") {
  SnakePlayer player;
  player.start();
  const Spot start = player.await_move();
  player.jab(Button::Left);
  CHECK(player.await_move() == Spot{start.x + 1, start.y});

  player.jab(Button::Up);
  player.jab(Button::Down);
  player.jab(Button::Left);
  CHECK(player.await_move() == Spot{start.x + 1, start.y - 1});
  CHECK(player.await_move() == Spot{start.x, start.y - 1});
}

TEST_CASE("The debugger finds the word that painted a pixel, and sees it in the cell RAM") {
  SnakePlayer player(Debugging::sending("84 05 07\n82 06 07\n"));
  player.run_for(60 * kMillisecond);
  const auto writer = player.history().last_writer_of({119, 159}, player.runner.now());
  CHECK(player.history()[writer.value()].summary() == "spi 840507 paint x=5 y=7 red");
  const fpga::MemoryView cells = player.runner.machine().fpga()->memories().at(0);
  CHECK(cells.signal->words == 1024);
  CHECK(cells[7 << 5 | 5] == 4);
  CHECK(cells[7 << 5 | 6] == 2);
}

}  // namespace ledcade::test
