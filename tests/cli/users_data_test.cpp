// Nothing that a user has is lost, and what a release has stored opens in every later build.

#include <sys/stat.h>

#include "emu/machine/flash_file.hpp"
#include "emu/machine/flash_merge.hpp"
#include "emu/run/timed_messages.hpp"
#include "emu/ui/settings.hpp"
#include "tests/support/animations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

namespace fs = std::filesystem;
using stm32::FlashContents;

const std::string kReleased = LEDCADE_SOURCE_FOLDER "/tests/released/f450062/";

Outcome run_in(const Scratch& scratch, CommandLine words) {
  words.insert(words.begin(), {"env", "-C", scratch.folder(), kProgram});
  return run(words);
}

FlashContents flash_in(const std::string& path) {
  return FlashFile(path, [](const std::string& trouble) { FAIL(trouble); }).load();
}

// From the start of page 126.
FlashContents records(const std::vector<std::uint64_t>& values) {
  FlashContents flash;
  for (const std::uint64_t value : values) flash.emplace(0x0803F000 + 8 * flash.size(), value);
  return flash;
}

}  // namespace

TEST_CASE("No output may be a file that the run reads, or another output") {
  const Scratch scratch;
  const std::string picture = read_file(kReleased + "animation.txt");
  const std::vector kept{scratch.write("card/deep/one.txt", picture),
                         scratch.write("dropped.txt", picture)};
  scratch.write("script", "0.1 drop dropped.txt\n");
  fs::create_symlink("later", scratch / "dangling");
  const CommandLine clash = GENERATE(
      CommandLine{"--trace", "card/deep/one.txt"}, CommandLine{"--vcd", "card/../dropped.txt"},
      CommandLine{"--save-input", "./script"}, CommandLine{"--wav", "later", "--vcd", "dangling"},
      CommandLine{"--flash", "later", "--trace", "later"});
  CommandLine words{"run", "hat", "--headless", "--card", "card", "--input", "script"};
  words.insert(words.end(), clash.begin(), clash.end());
  const Outcome outcome = run_in(scratch, words);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, contains("name the same file"));
  CHECK_FALSE(fs::exists(scratch / "later"));
  for (const std::string& file : kept) CHECK(read_file(file) == picture);
  CHECK(run_cabinet({"--for", "1ms", "--vcd", "/dev/null", "--trace", "/dev/null"}).status == 0);
}

TEST_CASE("A file that never was a flash file is refused and left alone") {
  const Scratch scratch;
  const std::string content = GENERATE(
      std::string("buy solder\n"), read_file(kReleased + "hat.png"),
      read_file(kReleased + "settings.toml"), std::string("0 flash 0803f000 a57000010000002b\n"));
  const Outcome outcome = run_cabinet({"--for", "1ms", "--flash", scratch.write("notes", content)});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, contains("notes: this is not a flash file"));
  CHECK(read_file(scratch / "notes") == content);
}

TEST_CASE("Two runs on one flash file both keep their records") {
  const Scratch scratch;
  std::string told;
  const auto open = [&](const std::vector<std::int64_t>& record_pages) {
    FlashFile file(
        scratch / "scores", [&](const std::string& text) { told += text; }, record_pages);
    static_cast<void>(file.load());
    return file;
  };

  SECTION("in pages of records") {
    FlashFile one = open({126, 127});
    FlashFile other = open({126, 127});
    one.save(records({1}));
    other.save(records({20}));
    one.save(records({1, 2}));
    CHECK(flash_in(scratch / "scores") == records({1, 20, 2}));
    one.save({{0x0803F800, 2}});  // it has moved its best to the other page, and erased this one
    CHECK(flash_in(scratch / "scores") == FlashContents{{0x0803F000, 20}, {0x0803F800, 2}});
    CHECK(told.empty());
  }
  SECTION("and elsewhere, where a page that both wrote goes to a second file") {
    FlashFile one = open({});
    FlashFile other = open({});
    one.save(records({1}));
    other.save({{0x08030000, 7}});
    CHECK(flash_in(scratch / "scores") == FlashContents{{0x08030000, 7}, {0x0803F000, 1}});
    other.save(records({20}));
    CHECK_THAT(told, contains("kept as " + scratch / "scores.conflict"));
    CHECK(flash_in(scratch / "scores").at(0x0803F000) == 1);
    CHECK(flash_in(scratch / "scores.conflict") == records({20}));
  }
  SECTION("even when the page is full") {
    const std::vector<std::int64_t> pages{126, 127};
    const auto merged =
        merge_flash({}, records({9}), records(std::vector<std::uint64_t>(256, 1)), pages);
    CHECK(merged.value_or(FlashContents()).at(0x0803F800) == 9);
  }
}

TEST_CASE("A pipe is written to and stays a pipe, and an output that is lost is a failure") {
  const Scratch scratch;
  REQUIRE(mkfifo((scratch / "pipe.txt").c_str(), 0600) == 0);
  Process reader({"cat", scratch / "pipe.txt"});
  REQUIRE(run({kProgram, "convert", kReleased + "hat.png", "-o", scratch / "pipe.txt"}).status ==
          0);
  REQUIRE(fs::is_fifo(scratch / "pipe.txt"));
  CHECK(std::ranges::count(reader.wait().out, '\n') >= 33);

  for (const char* command :
       {"\"$0\" list >/dev/full", "\"$0\" --help >/dev/full", "\"$0\" --version >&-"}) {
    const Outcome outcome = run({"sh", "-c", command, kProgram});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, contains("cannot write"));
  }
}

TEST_CASE("A folder that a built-in machine hides is pointed out") {
  const Scratch scratch;
  const CommandLine words{"run", "rhythm", "--headless", "--strict", "--for", "1ms"};
  CHECK(run_in(scratch, words).err.empty());
  scratch.write("rhythm/machine.toml", "");
  const Outcome outcome = run_in(scratch, words);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("./rhythm"));
}

TEST_CASE("Warnings are told in time order") {
  Messages messages(nullptr);
  TimedMessages timed(messages);
  timed.on_warning({9 * kMillisecond, "mcu", "late"});
  timed.on_warning({2 * kMillisecond, "display", "early"});
  timed.on_stretch_ended(10 * kMillisecond);
  CHECK(messages.take_news() == std::vector<std::string>{"warning at 0.002 000 000 s: early",
                                                         "warning at 0.009 000 000 s: late"});
}

TEST_CASE("A released script reaches the scores that it reached, and those scores open") {
  const std::string machine = GENERATE("cabinet", "panel", "snake");
  const Scratch scratch;
  const FlashContents released =
      flash_in(scratch.write("released", read_file(kReleased + machine + ".flash")));
  REQUIRE_FALSE(released.empty());
  // A script's own flash is never saved.
  std::string script = read_file(kReleased + machine + ".txt");
  const std::string blank = "0 flash blank\n";
  script.erase(script.find(blank), blank.size());
  REQUIRE(run({kProgram, "--headless", "--strict", "--input", scratch.write("script", script),
               "--flash", scratch / "now"})
              .status == 0);
  CHECK(flash_in(scratch / "now") == released);
}

TEST_CASE("A released script ends on the picture that it ended on") {
  const std::string machine = GENERATE("rhythm", "hat");
  const Scratch scratch;
  REQUIRE(run({kProgram, "--headless", "--strict", "--input", kReleased + machine + ".txt",
               "--frame", scratch / "now.png"})
              .status == 0);
  const Screen released = screen_of(read_image(kReleased + machine + ".png"));
  REQUIRE(count(released, '.') < 1000);
  CHECK(screen_of(read_image(scratch / "now.png")) == released);
}

TEST_CASE("Released settings open whole") {
  const Scratch scratch;
  const std::string released = read_file(kReleased + "settings.toml");
  const auto fail = [](const std::string& trouble) { FAIL(trouble); };
  const ui::Settings settings = ui::SettingsFile(scratch.write("old", released), fail).load();
  CHECK((settings.muted && settings.volume == 35 && settings.view.quarter_turns == 1));
  ui::SettingsFile(scratch / "new", fail).save(settings);
  std::istringstream lines(released.substr(released.find('\n')));
  for (std::string line; std::getline(lines, line);)
    CHECK_THAT(read_file(scratch / "new"), contains(line));
}

TEST_CASE("A released animation plays, and the released starter project runs") {
  const Scratch scratch;
  const std::string animation = read_file(kReleased + "animation.txt");
  scratch.write("card/animation.txt", animation);
  REQUIRE(run_in(scratch, {"run", "hat", "--headless", "--strict", "--card", "card", "--for",
                           "1.5s", "--frame", "hat.png"})
              .status == 0);
  CHECK_THAT(animation, contains("350\n" + rows_of(read_image(scratch / "hat.png"))));

  scratch.write("input", "0.1 press right\n0.3 release right\n");
  REQUIRE(run_in(scratch, {"run", kReleased + "starter", "--headless", "--strict", "--input",
                           "input", "--for", "0.4s", "--frame", "starter.png"})
              .status == 0);
  CHECK(screen_of(read_image(scratch / "starter.png"))[16].starts_with("B...............RRR"));
}

}  // namespace ledcade::test
