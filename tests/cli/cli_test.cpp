#include <csignal>
#include <cstring>
#include <set>

#include "tests/support/catch.hpp"
#include "tests/support/desktop.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

const std::string kStartAndWalk =
    "0.2 press Z\n0.3 release Z\n0.4 press Z\n0.5 release Z\n2.5 stick 1 1\n2.8 stick 1 -1\n";

}  // namespace

TEST_CASE("ledcade lists its machines, and has help and a version") {
  CHECK(run({kProgram, "list"}).out.starts_with("cabinet "));
  CHECK(run({kProgram, "--version"}).out.starts_with("ledcade 0."));
  for (const Outcome& help : {run({kProgram, "--help"}), run({kProgram, "run", "--help"})}) {
    CHECK(help.status == 0);
    CHECK_THAT(help.out, contains("--headless") && contains("--no-skip"));
  }
}

TEST_CASE("With --send only its words go out, and the frame, screenshot and trace show them") {
  const Scratch scratch;
  const Outcome outcome = run_cabinet({"--send", scratch.write("words", "8080\n8180 # on\n29a4\n"),
                                       "--strict", "--frame", scratch / "frame.ppm", "--screenshot",
                                       scratch / "shot.png", "--trace", scratch / "trace"});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());

  Screen expected(16, std::string(32, '.'));
  expected[4][4] = 'Y';
  expected[5][4] = 'G';
  expected[6][4] = 'R';
  CHECK(read_file(scratch / "frame.ppm").starts_with("P6\n32 16\n255\n"));
  CHECK(screen_of(read_image(scratch / "frame.ppm")) == expected);
  CHECK(read_image(scratch / "frame.ppm").at(4, 4) == Rgb{255, 255, 0});
  CHECK(read_leds(read_image(scratch / "shot.png"), {0, 0, 1280, 720}, {}) == expected);

  const auto words = read_trace(scratch / "trace", "spi");
  REQUIRE(words.size() == 3);
  CHECK(words[0]["t_ns"] == 10'000);
  CHECK(words[0]["data"] == "8080");
  CHECK(words[0]["text"] == "SYS EN");
  CHECK(words[2]["text"] == "write x=4 y=1 red=0101 green=0011");
  CHECK(read_trace(scratch / "trace", "ht1632").back()["text"] ==
        "chip 0: write 0x29 (red) = 0101");
  CHECK(read_trace(scratch / "trace", "i2c").empty());
}

TEST_CASE("The firmware clears the screen and starts the Nunchuk within 100 ms") {
  const Scratch scratch;
  REQUIRE(run_cabinet({"--for", "100ms", "--strict", "--trace", scratch / "trace"}).status == 0);
  std::set<int> cleared;
  for (const auto& line : read_trace(scratch / "trace", "spi")) {
    if (const int word = std::stoi(line["data"].get<std::string>(), nullptr, 16); word < 128)
      cleared.insert(word);
  }
  CHECK(cleared.size() == 128);
  const auto transfers = read_trace(scratch / "trace", "i2c");
  REQUIRE(transfers.size() > 3);
  CHECK(transfers[0]["data"] == "a4f055");
  CHECK(transfers[1]["data"] == "a4fb00");
  CHECK(transfers[1]["t_ns"].get<int>() - transfers[0]["end_ns"].get<int>() >= 10'000'000);
  CHECK(transfers[2]["t_ns"].get<int>() - transfers[1]["end_ns"].get<int>() >= 20'000'000);
}

TEST_CASE("The same input gives the same bytes, at any speed and without skipping") {
  const Scratch scratch;
  const auto outputs = [&](CommandLine options) {
    options.insert(options.end(),
                   {"--for", "3s", "--input", scratch.write("input", kStartAndWalk), "--frame",
                    scratch / "f.png", "--wav", scratch / "w.wav", "--trace", scratch / "t"});
    REQUIRE(run_cabinet(options).status == 0);
    return read_file(scratch / "f.png") + read_file(scratch / "w.wav") + read_file(scratch / "t");
  };
  const std::string plain = outputs({});
  CHECK((outputs({"--no-skip"}) == plain));
  CHECK((outputs({"--speed", "7"}) == plain));

  using namespace std::string_literals;
  const std::string wav = read_file(scratch / "w.wav");
  CHECK(wav.size() == 44 + 3 * 48'000 * 2);
  CHECK(
      wav.substr(0, 44) ==
      "RIFF\x24\x65\x04\0WAVEfmt \x10\0\0\0\1\0\1\0\x80\xBB\0\0\0\x77\1\0\2\0\x10\0data\0\x65\x04\0"s);
}

TEST_CASE("Bad usage exits with 2, names the cause, and touches no output") {
  const Scratch scratch;
  const std::string script = scratch.write("bad.txt", "1 press Z\n2 jump\n");
  const std::vector<std::pair<CommandLine, std::string>> cases{
      {{}, "give its length"},
      {{"--for", "5"}, "--for takes a time with its unit"},
      {{"--for", "1s", "--speed", "0"}, "--speed takes a number"},
      {{"--for", "1s", "--fast"}, "--fast"},
      {{"--input", script}, "bad.txt:2: unknown action \"jump\""},
      {{"--send", scratch / "none"}, "none: cannot read it"},
      {{"--for", "1s", "--frame", scratch / "a.jpg"}, "must end in .png or .ppm"},
      {{"--for", "1s", "--wav", scratch / "no/a.wav"}, "a.wav: cannot write it"},
      {{"--for", "1s", "--flash", scratch.folder()}, "must be an ordinary file"},
      {{"--for", "1s", "--flash", scratch / "kept"}, "--flash and --trace name the same file"}};
  for (auto [options, message] : cases) {
    options.insert(options.end(), {"--trace", scratch.write("kept", "precious")});
    const Outcome outcome = run_cabinet(options);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, contains(message));
    CHECK(read_file(scratch / "kept") == "precious");
  }
  const Outcome unknown = run({kProgram, "run", "pinball"});
  CHECK(unknown.status == 2);
  CHECK_THAT(unknown.err, contains("the machines are cabinet"));
}

TEST_CASE("A warning fails the run only with --strict") {
  const Scratch scratch;
  const std::string words = scratch.write("words", "9200 # 16 commons\n7f80\n7f81\n");
  const Outcome lenient = run_cabinet({"--send", words});
  CHECK(lenient.status == 0);
  CHECK_THAT(lenient.err, contains("warning at 0.000 0"));
  CHECK(std::ranges::count(lenient.err, '\n') == 1);
  CHECK(run_cabinet({"--send", words, "--strict"}).status == 1);
}

TEST_CASE("A full disk fails the run, and the other outputs are still written") {
  const Scratch scratch;
  const Outcome outcome =
      run_cabinet({"--for", "1s", "--wav", "/dev/full", "--frame", scratch / "f.png", "--stats"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err,
             contains("/dev/full: cannot write it: No space") && contains("times real time"));
  CHECK(shows(screen_of(read_image(scratch / "f.png")), "MAZE"));
}

TEST_CASE("A damaged flash file is set aside, and the run goes on") {
  const Scratch scratch;
  const std::string damaged = GENERATE("# ledcade flash 1\noops", "# ledc", "",
                                       "oops\n0803f000 a57000010000002b\ncrc32 3d4778a4\n");
  const Outcome outcome =
      run_cabinet({"--for", "0.1s", "--flash", scratch.write("scores", damaged)});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, contains("set aside as"));
  CHECK(read_file(scratch / "scores.damaged") == damaged);
}

TEST_CASE("An interrupted run still finishes its files") {
  const Scratch scratch;
  Process process(
      {kProgram, "--headless", "--for", "1000s", "--speed", "1", "--wav", scratch / "w.wav"});
  REQUIRE(eventually([&] { return !read_file(scratch / "w.wav").empty(); }));
  process.signal(SIGTERM);
  CHECK(process.wait().status == 1);
  const std::string wav = read_file(scratch / "w.wav");
  std::uint32_t data_bytes = 0;
  std::memcpy(&data_bytes, &wav[40], 4);
  CHECK(data_bytes == wav.size() - 44);
}

TEST_CASE("A folder with a machine.toml runs, and a DONE that never comes is reported") {
  const Scratch scratch;
  std::filesystem::copy(LEDCADE_BUILD_FOLDER "/machines/cabinet", scratch.folder());
  const CommandLine command{kProgram,     "run",    scratch.folder(),
                            "--headless", "--send", scratch.write("words", "8080")};
  CHECK(run(command).status == 0);
  std::string text = read_file(scratch / "machine.toml");
  scratch.write("machine.toml", text.erase(text.find("fpga.clk"), 8));
  const Outcome outcome = run(command);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, contains("DONE stayed low for 1 s"));
}

TEST_CASE("With no display, ledcade names --headless") {
  const Outcome outcome = run({"env", "SDL_VIDEODRIVER=x11", kProgram});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.err, contains("there is no display") && contains("--headless"));
}

TEST_CASE("Configuring with Verilator 4 fails, and says what is needed") {
  const Scratch scratch;
  const std::string old =
      scratch.write("verilator", "#!/bin/sh\necho Verilator 4.038 2020-07-11\n");
  permissions(std::filesystem::path(old), std::filesystem::perms::owner_all);
  const Outcome outcome = run({"cmake", "-G", "Ninja", "-S", LEDCADE_SOURCE_FOLDER, "-B",
                               scratch / "build", "-DLEDCADE_VERILATOR=" + old});
  CHECK(outcome.status != 0);
  CHECK_THAT(outcome.err, contains("ledcade needs Verilator 5 or newer") && contains("4.038"));
}

}  // namespace ledcade::test
