#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <random>

#include "emu/core/text.hpp"
#include "emu/machine/description.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "tests/support/readers.hpp"
#include "tests/support/trace.hpp"

namespace ledcade::test {
namespace {

std::string damaged(std::string text, std::mt19937& random) {
  static constexpr std::array kPieces{
      "\n",    " ",          "-",    "#",      "\"",
      "[",     ".",          "\xFF", "%n%s",   "99999999999999999999",
      "1e308", "2147483647", "$end", "\x1B[2J"};
  const std::size_t at = random() % (text.size() + 1);
  const std::size_t length = random() % 12;
  switch (random() % 5) {
    case 0: return text.replace(at, 1, 1, static_cast<char>(random()));
    case 1: return text.erase(at, length);
    case 2: return text.replace(at, length % 3, kPieces[random() % kPieces.size()]);
    case 3: return text.insert(at, text.substr(random() % (text.size() + 1), 4 * length));
    default: return text.substr(0, at);
  }
}

// Of ASCII text.
std::string as_windows_saves(const std::string& text, bool wide) {
  std::string bytes = wide ? "\xFF\xFE" : "\xEF\xBB\xBF";
  for (const char letter : text) {
    for (const char unit : letter == '\n' ? std::string("\r\n") : std::string{letter})
      bytes += wide ? std::string{unit, 0} : std::string{unit};
  }
  return bytes;
}

}  // namespace

TEST_CASE("A file with random damage is read soundly, or refused by name") {
  for (const Reader& reader : readers()) {
    std::mt19937 random(1);
    int refused = 0;
    CAPTURE(reader.name);
    for (const std::string& sample : reader.samples) REQUIRE(reader.accepts(sample));
    for (int n = 0; n < 600; ++n) {
      std::string text = reader.samples[n % reader.samples.size()];
      for (int blow = 0; blow <= n % 3; ++blow) text = damaged(text, random);
      CAPTURE(n, text);
      refused += reader.accepts(text) ? 0 : 1;
    }
    CHECK(refused > 100);
  }
}

TEST_CASE("Every text format takes what Windows saves, and tabs") {
  for (const Reader& reader : readers()) {
    if (reader.name == "gif" || reader.name == "breakpoint") continue;
    CAPTURE(reader.name);
    std::string text = reader.samples.front();
    CHECK(reader.accepts(as_windows_saves(text, false)));
    CHECK(reader.accepts(as_windows_saves(text, true)));
    std::ranges::replace(text, ' ', '\t');
    CHECK(reader.accepts(text));
  }
}

TEST_CASE("TOML keys are read in any letter case, but only once, and not nested without end") {
  const std::string firmware = "[FIRMWARE]\nSources = [\"a.c\"]\n";
  CHECK(parse_description({"m", firmware}).firmware_sources.value().files.at(0).text == "a.c");
  CHECK_THROWS_WITH(parse_description({"m", firmware + "sources = []"}),
                    contains("m:3: \"sources\" is given twice"));
  CHECK_THROWS_WITH(
      parse_description({"m", join(std::vector<std::string>(200'000, "a"), ".") + " = 1"}),
      contains("m:1: it has more than the limit"));
}

TEST_CASE("A file past its size limit is refused unread") {
  const Scratch scratch;
  const std::string file = scratch.write("machine.toml", "");
  std::filesystem::resize_file(file, std::uintmax_t{1025} << 30);  // a hole, which takes no room
  for (auto [command, limit] :
       std::vector<std::pair<CommandLine, std::string>>{{{"--input", file}, "256 MiB"},
                                                        {{"--send", file}, "16 MiB"},
                                                        {{"run", file}, "1 MiB"},
                                                        {{"view", "vga", file}, "1024 GiB"}}) {
    command.insert(command.begin(), kProgram);
    command.insert(command.end(), {"--headless", "--for", "1ms"});
    const Outcome outcome = run(command);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, contains("machine.toml: it is larger than the limit of " + limit));
  }
  CHECK(run_cabinet({"--flash", file, "--for", "1ms"}).status == 2);
  std::filesystem::rename(file, scratch / "vast.flash");
  const Outcome flash = run_cabinet({"--flash", scratch / "vast.flash", "--for", "1ms"});
  CHECK(flash.status == 0);
  CHECK_THAT(flash.err, contains("limit of 4 MiB") && contains("set aside"));
}

TEST_CASE("Names from files stay text in commands, traces, messages and the overlay") {
  const Scratch scratch;
  const std::string name = "$(touch pwned)`touch pwned`'%n%s{}##\"";
  scratch.write(name + ".c",
                "int main(void) { *(volatile int*)0x4002104C |= 1; *(volatile int*)0x48000000 = "
                "0xABFFFFFD; *(volatile int*)0x48000014 = 1; }");
  scratch.write("machine.toml", R"(wires = ["%n%s{}\"\\\u001b mcu.PA0"]
    gpio.nets = ["%n%s{}\"\\\u001b"]
    parts."%n%n##" = "hub75"
    firmware = {sources = ["*.c"], defines = ["A=;touch pwned"]})");
  CHECK(run({"env", "-C", scratch.folder(), kProgram, "run", ".", "--headless", "--for", "1ms",
             "--trace", "trace", "--with-debugger", "--screenshot", "shot.png"})
            .status == 0);
  CHECK(read_trace(scratch / "trace", "gpio").at(0)["text"] == "%n%s{}\"\\\x1B rises");
  CHECK_FALSE(std::filesystem::exists(scratch / "pwned"));

  const Outcome listing =
      run({kProgram, "view", "vga", "--headless",
           scratch.write("a.vcd", "$var wire 1 a x\x7F $end $enddefinitions $end"), "--map",
           "R=\x1B[2J"});
  CHECK(listing.status == 2);
  CHECK(listing.err.find_first_of("\x1B\x7F") == std::string::npos);
}

}  // namespace ledcade::test
