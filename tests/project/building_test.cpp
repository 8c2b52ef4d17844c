// Building, installing and reloading projects.

#include "emu/core/files.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/project/build.hpp"
#include "emu/project/diagnostics.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/debugging.hpp"
#include "tests/support/playing.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

namespace fs = std::filesystem;

std::map<fs::path, fs::file_time_type> files_in(const fs::path& folder,
                                                std::string_view ending = "") {
  std::map<fs::path, fs::file_time_type> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().string().ends_with(ending)) files[entry.path()] = entry.last_write_time();
  }
  return files;
}

}  // namespace

TEST_CASE("An installed ledcade writes a new project, and runs it from anywhere") {
  const Scratch scratch;
  REQUIRE(run({"cmake", "--install", LEDCADE_BUILD_FOLDER, "--prefix", scratch / "usr"}).status ==
          0);
  const auto ledcade = [&](CommandLine words) {
    words.insert(words.begin(), {"env", "-C", scratch.folder(), scratch / "usr/bin/ledcade"});
    return run(words);
  };
  REQUIRE(ledcade({"new", "it's $mine"}).status == 0);
  CHECK(ledcade({"new", "it's $mine"}).status == 2);
  const auto sources = files_in(scratch / "it's $mine");
  scratch.write("input",
                "0.1 press right\n0.3 release right\n0.3 press Z\n0.3 press up\n0.5 release up\n");
  const CommandLine playing{"run",   "it's $mine", "--headless", "--strict", "--input",
                            "input", "--for",      "0.6s",       "--frame",  "frame.png"};
  const Outcome first = ledcade(playing);
  CHECK_THAT(first.err, contains("Draw with the arrows\n") && !contains("arning"));
  REQUIRE(first.status == 0);
  const Screen screen = screen_of(read_image(scratch / "frame.png"));
  CHECK(screen[0] == std::string(32, 'B'));
  CHECK(screen[16] == "B...............RRRR...........B");
  CHECK(screen[13][19] == 'Y');
  CHECK(files_in(scratch / "it's $mine") == sources);

  const auto design = files_in(cache_folder(), "fpga.so");
  scratch.write("it's $mine/mcu/registers.h",
                read_file(scratch / "it's $mine/mcu/registers.h") + "#warning touched\n");
  const std::string said = ledcade(playing).err;
  CHECK_THAT(said, contains("the build gave 1 warning; see /") && !contains("touched"));
  CHECK_THAT(read_file(files_in(cache_folder(), "build.log").begin()->first), contains("touched"));
  CHECK_THAT(ledcade(playing).err, !contains("arning"));
  CHECK((design.size() == 1 && files_in(cache_folder(), "fpga.so") == design));

  scratch.write(
      "it's $mine/machine.toml",
      "wires = [\"fpga.sclk mcu.PB3\"]\n[fpga]\ntop = \"top\"\nsources = [\"fpga/*.sv\"]");
  CHECK_THAT(ledcade(playing).err,
             contains("machine.toml:1: fpga has no pin \"sclk\"") && contains("sck, sdi"));
  CHECK(ledcade({"run", "hat", "--headless", "--strict", "--for", "0.1s"}).err.empty());
}

TEST_CASE("Of what the compilers say, the errors are kept whole and the warnings are counted") {
  const std::string errors =
      "In file included from a.c:1,\n                 from b.c:2:\n"
      "c.h: In function 'f':\nc.h:3:1: error: no\n    3 | x\n      | ^\nc.h:1:1: note: here\n";
  const std::string linker = "/usr/bin/ld: a.o: in function `main':\na.c:4: undefined reference\n";
  const std::string lint = "%Error: t.sv:2:1: syntax error\n    2 | y\n";
  const Diagnostics sorted = sort_diagnostics(
      "a.c: In function 'g':\na.c:9:2: warning: odd\n    9 | f(\": error: \")\na.c:1:1: note: "
      "see\n" +
      errors + "%Warning-WIDTH: t.sv:1:1: wide\n      : ... In instance top\n" + lint + linker);
  CHECK(sorted.errors == errors + lint + linker);
  CHECK(sorted.warnings == 2);
  CHECK(without_width_warnings("a.cpp: In function 'g':\na.cpp:1:2: warning: cast from 'char*' to "
                               "'unsigned int' loses precision [-fpermissive]\n    1 | x\n" +
                               errors) == errors);
}

TEST_CASE("A design is built once by a Verilator that lists its inputs with their hashes") {
  const Project project;
  project.write_design("module top(input logic a, output logic b); assign b = a; endmodule\n");
  const std::string verilator = project.write("verilator", R"(#!/bin/sh
verilator "$@" || exit
[ "$1" = -f ] || exit 0
echo ran >>"$0.log"
find "$XDG_CACHE_HOME" -name '*verFiles.dat' -exec sed -i '/^S [^"]*"[^"]*"$/s/"/"2rPlidFx" "/' {} +
)");
  permissions(fs::path(verilator), fs::perms::owner_all);
  const auto log_after_a_run = [&] {
    REQUIRE(run({"env", "LEDCADE_VERILATOR=" + verilator, "XDG_CACHE_HOME=" + project / "cache",
                 kProgram, "run", project.folder(), "--headless", "--for", "1ms"})
                .status == 0);
    return read_file(project / "verilator.log");
  };
  const std::string first = log_after_a_run();
  CHECK_THAT(first, contains("ran"));
  CHECK(log_after_a_run() == first);
}

TEST_CASE("A project's mistakes come with their file and line") {
  const Project project;
  project.write("start.s", "");
  const auto [toml, message] = GENERATE(table<std::string, std::string>(
      {{"[firmware]\nsources = [\"src/*.c\"]", "machine.toml:2: nothing matches \"src/*.c\""},
       {"[firmware]\nsources = [\"*.s\"]", "machine.toml:2: \"start.s\" cannot be built"},
       {"[firmware]\nsource = []",
        "machine.toml:2: unknown key \"source\"; the keys here are sources"},
       {"[fpga]\nsources = [\"*.sv\"]", "needs \"top\""},
       {"[firmware]\nsources = [\"bad.c\"]", "bad.c:1:"},
       {"[fpga]\ntop = \"top\"\nsources = [\"bad.sv\"]", "%Error: bad.sv:3:"},
       {"wires = [\"a.OUT gnd\"]\nparts.a = \"battery\"\nfirmware.sources = [\"good.c\"]",
        "machine.toml:1: a.OUT, gnd all drive"}}));
  project.write("good.c", "int main(void) {}");
  project.write("bad.c", "int main(void) { return missing; }");
  project.write("bad.sv", "module top;\n  always_ff oops\nendmodule\n");
  project.write("machine.toml", toml);
  const Outcome outcome = project.run_for("1ms");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, contains(message) && !contains("ninja") && !contains("CMake"));
}

TEST_CASE("The debugger knows the line that sent a transaction, and goes back from a hard fault") {
  const Project project;
  project.write_firmware(R"(void raise_pin(void) { REG(0x48000014) = 1; }
    int main(void) {
      REG(0x4002104C) |= 1; REG(0x48000000) = 0xABFFFFFD;
      raise_pin();
      *(char*)-8 = 0;
    })",
                         "wires = [\"pin mcu.PA0\"]\ngpio.nets = [\"pin\"]");
  Messages messages(nullptr);
  Runner runner(Build(find_machine(project.folder()), {}).finish().built.value(),
                {.keep_past = true}, messages);
  Debugger debugger(runner);
  debugger.run_until(300 * kMillisecond);
  const std::string fault = runner.machine().fault().value_or("");
  CHECK_THAT(fault, contains("main() at main.c:5"));

  const Stop stop = debugger.step_back();
  CHECK_FALSE(runner.machine().fault());
  CHECK(runner.machine().mcu()->lines().of(stop.entry.value().transaction.origin) ==
        std::vector<std::string>{"raise_pin() at main.c:1", "main() at main.c:4"});
  debugger.run_until(400 * kMillisecond);
  CHECK(runner.machine().fault() == fault);
}

TEST_CASE("In the window, a project reloads when it is saved, and outlives its mistakes") {
  const Project project;
  const std::string ticking =
      "void SysTick_Handler(void) { puts(WORD); }\nint main(void) { REG(0xE000E014) = 399999; "
      "REG(0xE000E010) = 7; }";
  project.write_firmware("#include \"word.h\"\n" + ticking);
  project.write("word.h", "#error not yet\n");
  Playing desk;
  desk.start({"run", project.folder()});
  REQUIRE(desk.says("not yet"));
  desk.keep_screenshot("build-failed");
  project.write("word.h", "#define WORD \"first\"\n");
  REQUIRE(desk.says("first\n"));

  project.write("word.h", "#error broken again\n");
  REQUIRE(desk.says("broken again"));
  project.write("word.h", "#define WORD \"second\"\n");
  const std::string toml = read_file(project / "machine.toml");
  project.write("machine.toml", "wires = [\"mcu.PZ9\"]\n" + toml);
  REQUIRE(desk.says("no pin \"PZ9\""));
  const std::size_t before = desk.program->err().size();
  CHECK(eventually([&] { return desk.program->err().size() > before; }));
  project.write("machine.toml", toml);
  CHECK(desk.says("second\n"));
  CHECK(desk.quit().status == 0);
}

}  // namespace ledcade::test
