#include "emu/core/stored_file.hpp"
#include "emu/core/text.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {

using namespace std::string_literals;

TEST_CASE("A clock with a fractional period never drifts") {
  const Clock clock(7, 25'125'000);
  CHECK(clock.time_of(25'125'000LL * 86'400) == 7 + 86'400 * kSecond);
  for (const std::int64_t tick : {1LL, 2LL, 12'345LL, 999'999'999'999LL}) {
    CHECK(clock.ticks_by(clock.time_of(tick)) == tick);
    CHECK(clock.ticks_by(clock.time_of(tick) - 1) == tick - 1);
  }
}

TEST_CASE("Durations are read exactly, and only with a unit") {
  CHECK(parse_duration("2.5s") == 2'500'000'000'000);
  CHECK(parse_duration("0,1 MS") == 100'000'000);
  CHECK(parse_duration("1e3us") == 1'000'000'000);
  for (const char* bad : {"", "5", "s", "-1s", "1min", "1.2.3s", "1e99s", "nans", "infs"}) {
    CHECK_FALSE(parse_duration(bad));
  }
}

TEST_CASE("Alarms ring in time order, and ties in the order of their making") {
  Scheduler scheduler(0);
  std::string rung;
  Alarm first(scheduler, [&] { rung += "a" + std::to_string(scheduler.now()); });
  Alarm second(scheduler, [&] { rung += "b" + std::to_string(scheduler.now()); });
  Alarm third(scheduler, [&] { rung += "c" + std::to_string(scheduler.now()); });
  second.set_at(5);
  third.set_at(9);
  first.set_at(5);
  third.set_at(2);
  scheduler.run_until(4);
  CHECK(rung == "c2");
  third.set_at(6);
  third.cancel();
  scheduler.run_until(10);
  CHECK(rung == "c2a5b5");
}

TEST_CASE("A driver beats a pull-up, and two that fight give one warning") {
  Bench bench{"X"};
  Nets& nets = bench.circuit.nets;
  const Nets::Driver other = nets.add_driver(bench.wiring["X"], "chip.X");
  nets.drive(other, Drive::PullUp);
  CHECK(bench.level("X"));
  bench.set("X", false);
  CHECK_FALSE(bench.level("X"));
  CHECK(bench.warnings().empty());
  for (const Drive drive : {Drive::High, Drive::Low, Drive::High}) nets.drive(other, drive);
  CHECK(bench.circuit.warnings.all().size() == 1);
  CHECK_THAT(bench.warnings(), contains("the bench and chip.X drive net X against each other"));
}

TEST_CASE("Text reads alike however it was saved") {
  const std::string saved =
      GENERATE("a b\n\n# note\nc # note\n"s, "a b\r\n\r\n# note\r\nc # note"s,
               "\xEF\xBB\xBF\ta b \r\r#\rc\r"s, "\xFF\xFE\x61\0 \0\x62\0\n\0\x63\0"s,
               "\xFE\xFF\0\x61\0 \0\x62\0\n\0\x63"s);
  std::vector<std::string> lines;
  TextFile("file", saved).for_each_line([&](std::string_view line) { lines.emplace_back(line); });
  CHECK(lines == std::vector<std::string>{"a b", "c"});
}

TEST_CASE("A file that is missing, binary or endless is refused by name") {
  CHECK_THROWS_WITH(TextFile::read("/no/such.txt", kMebibyte),
                    contains("/no/such.txt: cannot read"));
  CHECK_THROWS_WITH(TextFile::read("/dev/zero", kMebibyte), contains("limit of 1 MiB"));
  CHECK_THROWS_WITH(TextFile("a.png", "\x89PNG\0\0"s), contains("a.png: this is not a text file"));
}

TEST_CASE("A stored file is never overwritten when it is damaged or newer") {
  const Scratch scratch;
  std::string told;
  const auto load_then_save = [&](const std::string& content) {
    StoredFile file(scratch.write("scores", content), {"scores", 2},
                    [&](const std::string& message) { told = message; });
    file.load([](const TextFile& text) {
      text.for_each_line([](std::string_view line) {
        if (line != "good") throw InputError("bad line");
      });
    });
    CHECK(file.save("good\n"));
    return read_file(scratch / "scores");
  };
  CHECK(load_then_save("# ledcade scores 1\ngood\n") == "# ledcade scores 2\ngood\n");
  CHECK(told.empty());

  load_then_save("# ledcade scores 2\nworse\n");
  CHECK_THAT(told, contains("scores:2: bad line") && contains("scores.damaged"));
  load_then_save("junk");
  CHECK(read_file(scratch / "scores.damaged") == "# ledcade scores 2\nworse\n");
  CHECK(read_file(scratch / "scores.damaged-2") == "junk");

  CHECK(load_then_save("# ledcade scores 3\nnew\n") == "# ledcade scores 3\nnew\n");
  CHECK_THAT(told, contains("newer ledcade"));
}

}  // namespace ledcade::test
