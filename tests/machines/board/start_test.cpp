// The five machines among what a real board adds: an FPGA that takes its time to load, a reset
// button, and contacts that bounce.

#include <fmt/core.h>

#include <random>

#include "emu/machine/built_in.hpp"
#include "emu/machine/card_folder.hpp"
#include "emu/machine/machine.hpp"
#include "src/drivers/debouncer.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

constexpr Time kTick = kSecond / 60;

class Board {
 public:
  explicit Board(const std::string& name, Time configure = 0, const std::string& bounce = "")
      : machine_(describe(name, configure, bounce), with_card()),
        reset_(nets().add_driver(nets().find("NRST"), "the reset button")) {}

  void wait(Time duration) { machine_.run_until(machine_.now() + duration); }
  // At most for a second.
  void wait_for(const char* net, bool level) {
    const Time deadline = machine_.now() + kSecond;
    while (nets().sense(nets().find(net)) != level && machine_.now() < deadline) wait(kMicrosecond);
    REQUIRE(machine_.now() < deadline);
  }
  [[nodiscard]] bool level(const char* net) { return nets().sense(nets().find(net)); }

  void press_reset() {
    nets().drive(reset_, Drive::Low);
    wait(100 * kMicrosecond);
    nets().drive(reset_, Drive::None);
  }
  void tap(Button button, Time held, Time released) {
    Controls controls;
    controls.hold(button, true);
    machine_.set_controls(controls);
    wait(held);
    machine_.set_controls({});
    wait(released);
  }

  // Of all its displays. It also checks that nothing has gone wrong.
  [[nodiscard]] std::vector<Picture> pictures() const {
    for (const Warning& warning : machine_.circuit().warnings.all()) FAIL_CHECK(warning.text);
    CHECK(machine_.fault().value_or("").empty());
    std::vector<Picture> pictures;
    for (const Display* display : machine_.displays()) pictures.push_back(display->picture());
    return pictures;
  }
  [[nodiscard]] std::vector<Picture> pictures_after(Time duration) {
    wait(duration);
    return pictures();
  }

 private:
  static Description describe(const std::string& name, Time configure, const std::string& bounce) {
    const std::filesystem::path file = find_machine(name).file;
    std::string text = read_file(file);
    const std::string_view plain = "\"button\"\n";
    while (!bounce.empty() && text.find(plain) != std::string::npos) {
      text.replace(text.find(plain), plain.size(),
                   fmt::format("{{ kind = \"button\", bounce = \"{}\" }}\n", bounce));
    }
    Description description = parse_description({file, text});
    description.fpga_configure = configure;
    description.wires.push_back({"NRST mcu.NRST", 0});
    return description;
  }

  static Machine::Setup with_card() {
    CardFiles card;
    for (unsigned n = 0; n < 5; ++n)
      card.push_back(animation_file(fmt::format("{}.txt", n), RandomAnimation(n, 1).text));
    return {.card = card};
  }

  Nets& nets() { return machine_.circuit().nets; }

  Machine machine_;
  Nets::Driver reset_;
};

// Late in a tick, when the panel has its frame, and well after the snake's title has moved.
Time calm_moment_after(Time time) {
  Time moment = 7 * kTick - kMillisecond;
  while (moment < time) moment += 9 * kTick;
  return moment;
}

bool is_lit(const Picture& picture) {
  return picture != Picture(picture.width, picture.height);
}

}  // namespace

TEST_CASE("Each machine shows its picture soon after an FPGA that loads slowly", "[board]") {
  const std::string name = GENERATE("cabinet", "panel", "rhythm", "snake", "hat");
  Board prompt(name);
  Time now = 0;
  // The short ones end among the first words, the hat's load and the panel's first frame.
  for (const Time microseconds : {50, 1003, 2500, 4321, 5500, 20'007, 70'000, 1'000'000}) {
    CAPTURE(name, microseconds);
    const Time moment = calm_moment_after(microseconds * kMicrosecond + 150 * kMillisecond);
    const std::vector<Picture> right = prompt.pictures_after(moment - std::exchange(now, moment));
    REQUIRE(is_lit(right.front()));
    CHECK((Board(name, microseconds * kMicrosecond).pictures_after(moment) == right));
  }
}

TEST_CASE("A game begun before the FPGA has loaded is all there afterwards", "[board]") {
  const std::string name = GENERATE("rhythm", "snake");
  const auto play = [&](Time configure) {
    Board board(name, configure);
    board.wait(20 * kMillisecond);
    board.tap(Button::Right, 20 * kMillisecond, 700 * kMillisecond);
    return board.pictures();
  };
  CAPTURE(name);
  CHECK((play(500 * kMillisecond) == play(0)));
}

TEST_CASE("Each machine starts afresh after a reset of the MCU in mid-transfer", "[board]") {
  const auto [name, net, level] = GENERATE(table<const char*, const char*, bool>({
      {"cabinet", "CE", true},
      {"cabinet", "WR", false},
      {"cabinet", "SDA", false},
      {"panel", "CE", true},
      {"snake", "CE", true},
      {"hat", "SDA", false},
      {"hat", "SD_SCK", true},
      {"hat", "LOAD", true},
  }));
  const Time moment = calm_moment_after(150 * kMillisecond);
  const std::vector<Picture> right = Board(name).pictures_after(moment);
  Board board(name);
  for (const Time delay : {3, 24, 47, 610}) {
    CAPTURE(name, net, delay);
    board.press_reset();
    board.wait_for(net, level);
    board.wait(delay * kMicrosecond);
    board.press_reset();
    CHECK((board.pictures_after(moment) == right));
  }
}

TEST_CASE("A Nunchuk that a reset leaves holding SDA low is clocked free", "[board]") {
  const auto after_a_push = [](Board& board) {
    board.wait(6 * kTick);
    board.tap(Button::Right, 3 * kTick, 20 * kTick + kTick / 2);
    return board.pictures();
  };
  Board fresh("cabinet");
  const std::vector<Picture> right = after_a_push(fresh);
  int stuck = 0;
  for (Time delay = 0; delay < 450; delay += 7) {
    Board board("cabinet");
    board.wait(5 * kTick);
    board.wait_for("SDA", false);
    board.wait(delay * kMicrosecond);
    board.press_reset();
    if (board.level("SDA")) continue;
    ++stuck;
    CAPTURE(delay);
    CHECK((after_a_push(board) == right));
  }
  CHECK(stuck > 5);
}

TEST_CASE("A reset in mid-game leaves nothing of it in the FPGA", "[board]") {
  const std::string name = GENERATE("rhythm", "snake");
  CAPTURE(name);
  const auto title_and_game = [](Board& board) {
    const std::vector<Picture> title = board.pictures_after(calm_moment_after(0));
    board.tap(Button::Right, 20 * kMillisecond, 430 * kMillisecond);
    return std::pair(title, board.pictures());
  };
  Board board(name);
  const auto first = title_and_game(board);
  CHECK((first.first != first.second));
  board.press_reset();
  CHECK((title_and_game(board) == first));
}

TEST_CASE("The hat leaves its OLED alone for 100 ms", "[board]") {
  Board board("hat");
  CHECK_FALSE(is_lit(board.pictures_after(100 * kMillisecond).back()));
  CHECK(is_lit(board.pictures_after(50 * kMillisecond).back()));
}

TEST_CASE("Buttons that bounce do what clean ones do", "[board]") {
  const std::string name = GENERATE("snake", "hat");
  const auto play = [&](const std::string& bounce) {
    Board board(name, 0, bounce);
    board.wait(155 * kMillisecond);
    // A bounce as the first is let go of would be a turn, or a line too many.
    board.tap(Button::Down, 60 * kMillisecond, 17 * kMillisecond);
    if (name == "snake") return board.pictures_after(900 * kMillisecond);
    board.tap(Button::Down, 17 * kMillisecond, 17 * kMillisecond);
    board.tap(Button::Z, 3 * kMillisecond, 100 * kMillisecond);
    return board.pictures();
  };
  CAPTURE(name);
  const std::vector<Picture> clean = play("");
  CHECK((play("1ms") == clean));
  CHECK((play("10ms") == clean));
}

TEST_CASE("Each press of any length counts once and at once, however it bounces", "[board]") {
  constexpr std::uint32_t kBounce = 10'000;
  std::mt19937 random(1);
  const auto below = [&](unsigned limit) { return static_cast<std::uint32_t>(random() % limit); };
  std::uint32_t now = 0xFFF0'0000;  // the stopwatch wraps round on the way
  drivers::Debouncer contact(false, now);
  // Returns how many presses follow the first edge.
  const auto chatter = [&](bool closed, std::uint32_t duration) {
    int presses = 0;
    const std::uint32_t began = now;
    const std::uint32_t span = std::min(duration, kBounce);
    for (std::uint32_t at = 1 + below(3000); at < span; at += 1 + below(3000))
      presses += contact.take_edge(began + at) ? 1 : 0;
    if (contact.closed() != closed) presses += contact.take_edge(began + span) ? 1 : 0;
    now = began + duration;
    return presses + (below(2) == 0 && contact.settle(now) ? 1 : 0);
  };
  for (int n = 0; n < 3000; ++n) {
    CAPTURE(n);
    REQUIRE(contact.take_edge(now));
    const std::uint32_t held = 1 + below(30'000);
    REQUIRE(chatter(true, held) == 0);
    REQUIRE_FALSE(contact.take_edge(now));
    // A frame's rest is enough, but for a press that was over before its own bounce.
    const std::uint32_t rest = held < drivers::Debouncer::kLongestBounce ? 22'000 : 16'667;
    REQUIRE(chatter(false, rest + below(30'000)) == 0);
  }
}

TEST_CASE("A press straight after a release is late, but not lost", "[board]") {
  drivers::Debouncer contact(true, 0);
  CHECK_FALSE(contact.take_edge(50'000));
  CHECK_FALSE(contact.take_edge(52'000));
  CHECK(contact.settle(70'000));
  CHECK_FALSE(contact.settle(90'000));
}

}  // namespace ledcade::test
