// --break, --vcd and view.

#include <fmt/core.h>

#include "emu/core/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"
#include "tests/support/sigrok.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

void replace_once(std::string& text, const std::string& from, const std::string& to) {
  text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("Headless, a breakpoint stops the run, prints its transaction and leaves the outputs") {
  const Scratch scratch;
  const std::string words = scratch.write("words", "8080\n8180\n29a4\n7fff\n");
  const Outcome outcome =
      run_cabinet({"--send", words, "--break", "nack", "--break", "x=4 y=1", "--frame",
                   scratch / "f.ppm", "--trace", scratch / "trace", "--vcd", scratch / "vcd"});
  CHECK(outcome.status == 0);
  CHECK(outcome.out ==
        "break at 0.000 085 656 s: x=4 y=1\n0.000 049 600 s spi 29a4 write x=4 y=1 red=0101 "
        "green=0011\n");
  CHECK(count(screen_of(read_image(scratch / "f.ppm")), '.') == 509);
  CHECK(read_trace(scratch / "trace", "spi").back()["data"] == "29a4");
  CHECK(read_file(scratch / "vcd").ends_with("\n#85657\n"));

  const Outcome missed = run_cabinet({"--send", words, "--break", "x=5"});
  CHECK(missed.status == 0);
  CHECK(missed.out.empty());
  CHECK_THAT(missed.err, contains("no breakpoint hit"));
  CHECK(run_cabinet({"--break", "x=99"}).status == 2);
  CHECK_THAT(run_cabinet({"--break", "led"}).out, contains("changed\n"));
}

TEST_CASE("sigrok reads the VCD, and its SPI and I2C decoders agree with the trace") {
  const Scratch scratch;
  const std::string vcd = scratch / "run.vcd";
  REQUIRE(
      run_cabinet({"--for", "0.4s", "--input",
                   scratch.write("input", "0.1 tilt 0.3 -0.7\n0.15 unplug\n0.19 plug\n0.3 press Z"),
                   "--vcd", vcd, "--trace", scratch / "trace"})
          .status == 0);

  std::vector<int> words;
  for (const auto& line : read_trace(scratch / "trace", "spi"))
    words.push_back(std::stoi(line["data"].get<std::string>(), nullptr, 16));
  std::vector<int> decoded_words;
  for (const std::string& line :
       decode_with_sigrok(vcd, "spi:clk=SCK:mosi=SDI:cs=CE:cs_polarity=active-high:wordsize=16",
                          "spi=mosi-data")) {
    decoded_words.push_back(std::stoi(line, nullptr, 16));
  }
  CHECK(words.size() > 400);
  CHECK(decoded_words == words);

  std::string transfers;
  for (const auto& line : read_trace(scratch / "trace", "i2c")) {
    const std::string data = line["data"];
    const bool nack = line["text"].get<std::string>().starts_with("NACK") || data.starts_with("a5");
    transfers += fmt::format("<{}{}>", data, nack ? "!" : "");
  }
  std::string decoded;
  for (const std::string& line :
       decode_with_sigrok(vcd, "i2c:scl=SCL:sda=SDA:address_format=unshifted",
                          "i2c=start:stop:nack:address-read:address-write:data-read:data-write")) {
    if (line == "start") decoded += "<";
    if (line == "stop") decoded += ">";
    if (line == "nack") decoded += "!";
    if (line.starts_with("address") || line.starts_with("data"))
      decoded += line.substr(line.size() - 2);
  }
  CHECK_THAT(transfers, contains("<a4!>") && contains("<a58080"));
  CHECK(decoded == transfers);
}

TEST_CASE("view plays a VCD into the display, with the same outputs and breakpoints") {
  const Scratch scratch;
  const std::string vcd = scratch / "run.vcd";
  REQUIRE(run_cabinet({"--for", "0.3s", "--vcd", vcd, "--frame", scratch / "run.ppm", "--trace",
                       scratch / "run"})
              .status == 0);
  const auto view = [&](const std::string& file, CommandLine options) {
    options.insert(options.begin(), {kProgram, "view", "ht1632", file, "--headless", "--frame",
                                     scratch / "view.ppm"});
    return run(options);
  };
  const auto same_picture = [&] {
    return read_file(scratch / "view.ppm") == read_file(scratch / "run.ppm");
  };

  SECTION("as it is") {
    CHECK(view(vcd, {"--strict", "--trace", scratch / "view", "--wav", scratch / "wav"}).status ==
          0);
    CHECK(same_picture());
    CHECK(read_trace(scratch / "view", "ht1632") == read_trace(scratch / "run", "ht1632"));
    CHECK(read_file(scratch / "wav").size() == 44 + 2 * 14'400);  // it stops at the capture's end
  }
  SECTION("from a pipe") {
    CHECK(run({"sh", "-c", R"(cat "$1" | "$0" view ht1632 /dev/stdin --headless --frame "$2")",
               kProgram, vcd, scratch / "view.ppm"})
              .status == 0);
    CHECK(same_picture());
  }
  SECTION("up to a time or a breakpoint") {
    CHECK(view(vcd, {"--for", "10ms"}).status == 0);
    CHECK(count(screen_of(read_image(scratch / "view.ppm")), '.') == 512);
    CHECK_THAT(view(vcd, {"--break", "led=0,0"}).out, contains("chip 0: write 0x00 (green)"));
    CHECK(count(screen_of(read_image(scratch / "view.ppm")), '.') > 500);
  }
  SECTION("with other names") {
    std::string text = read_file(vcd);
    replace_once(text, " CLK ", " clk ");
    replace_once(text, " WR ", " D2 ");
    const std::string renamed = scratch.write("renamed.vcd", text);
    const Outcome missing = view(renamed, {});
    CHECK(missing.status == 2);
    CHECK_THAT(missing.err,
               contains("for pin WR") && contains("--map WR=") && contains("\n  machine.D2\n"));
    CHECK_THAT(view(renamed, {"--map", "RD=D2"}).err,
               contains("the pins of ht1632 are CLK, CS, WR, DATA"));
    CHECK(view(renamed, {"--map", "wr=d2"}).status == 0);
    CHECK(same_picture());
  }
}

}  // namespace ledcade::test
