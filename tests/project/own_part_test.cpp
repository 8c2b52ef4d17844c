// Parts that a project brings.

#include "emu/machine/built_in.hpp"
#include "emu/project/build.hpp"
#include "emu/run/replayable_machine.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {
namespace {

// The lit segments of each digit, by their usual letters.
std::string segments_of(const Picture& picture) {
  constexpr std::array kAcross{20, 32, 32, 20, 8, 8, 20};
  constexpr std::array kDown{8, 20, 44, 56, 44, 20, 32};
  std::string lit;
  for (const int left : {0, 40, 88, 128}) {
    for (int n = 0; n < 7; ++n) {
      if (picture.at(left + kAcross[n], kDown[n]).red > 128) lit += static_cast<char>('a' + n);
    }
    lit += ' ';
  }
  return lit;
}

std::string divider_in_the_manual() {
  const std::string page = read_file(LEDCADE_SOURCE_FOLDER "/docs/own-parts.md");
  const std::size_t start = page.find("#include");
  return page.substr(start, page.find("```", start) - start);
}

constexpr const char* kProbe = R"(#include <ledcade/part.hpp>
  #include <stdexcept>
  #include <string>
  using namespace ledcade::part;
  struct Probe : Part {
    Pin in, volts, sense, forgotten;
    int fault;
    Time wait;
    void describe(Sheet& sheet) {
      in = sheet.input("IN", "");
      volts = sheet.analogue_output("VOLTS", "");
      sense = sheet.input("SENSE", "");
      wait = sheet.duration("wait", "1ms", "");
      fault = sheet.choice("fault", {"none", "throw", "pin", "input", "pixel", "timer", "twice"}, "");
      sheet.knob(sheet.name(), 0, "any");
      if (fault == 6) sheet.output("in", "");
    }
    void on_control(Board& board, Control, int value) {
      board.set_millivolts(volts, 3 * value);
      board.set_timer(wait);
    }
    void on_timer(Board& board) {
      board.warn("volts", std::to_string(board.millivolts(sense)) + " mV at " +
                          std::to_string(board.now() / kMicrosecond) + " us");
    }
    void on_pin(Board& board, Pin, bool) {
      if (fault == 1) throw std::runtime_error("it has burnt out");
      if (fault == 2) board.write(forgotten, true);
      if (fault == 3) board.write(in, true);
      if (fault == 4) board.set_pixel(0, 0, {});
      if (fault == 5) board.set_timer(0);
    }
  };
  LEDCADE_PART(Probe);)";

// The built-in cabinet with more parts, so that only they are built. SCK is the MCU's, and WR the
// FPGA's.
struct CabinetWithParts : Project {
  void describe(const std::string& parts, const std::string& on_sck = "",
                const std::string& on_wr = "", const std::string& wires = "") const {
    const std::filesystem::path built_in = find_machine("cabinet").file;
    std::string text = read_file(built_in);
    const auto add_after = [&](const std::string& old, const std::string& more) {
      text.insert(text.find(old) + old.size(), more);
    };
    add_after("[parts]\n", parts + "\n");
    add_after("fpga.sck", " " + on_sck);
    add_after("matrix.WR", " " + on_wr);
    add_after("wires = [", wires);
    add_after("[firmware]\nmodule = \"", built_in.parent_path() / "");
    add_after("[fpga]\nmodule = \"", built_in.parent_path() / "");
    write("machine.toml", text);
  }
};

struct Edges final : Observer {
  void on_samples(std::size_t /*bank*/, NetMask before, std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      for (const auto& [name, net] : nets) {
        if (net.rose(before, sample.levels)) rises[name].push_back(sample.time);
      }
      before = sample.levels;
    }
  }

  std::map<std::string, Net> nets;
  std::map<std::string, std::vector<Time>> rises;
};

std::map<std::string, std::vector<Time>> rises_until(ReplayableMachine& machine, Time end,
                                                     Time slice) {
  Edges edges;
  for (const char* name : {"SCK", "WR", "third", "fiftieth"})
    edges.nets[name] = machine.machine().circuit().nets.find(name);
  const std::array<Observer*, 1> observers{&edges};
  while (machine.now() < end) machine.run_until(std::min(end, machine.now() + slice), observers);
  return edges.rises;
}

}  // namespace

TEST_CASE("The stopwatch shows the time between two presses on its own part", "[own part]") {
  const Project project;
  copy(resource_folder() / "examples/stopwatch", project.folder(),
       std::filesystem::copy_options::recursive);
  const std::string script =
      project.write("input", "0.105 press Z\n0.2 release Z\n1.575 press Z\n");
  const Outcome outcome = project.run_for(
      "1.7s", {"--strict", "--input", script, "--display", "digits", "--frame", project / "f.png"});
  CHECK((outcome.status == 0 && outcome.err.empty()));
  CHECK(segments_of(read_image(project / "f.png")) == "abcdef bc bcfg abc ");  // 01:47

  const std::string source = read_file(project / "parts/tm1637.cpp");
  CHECK(project.run_for("1ms", {"--trace", project / "parts/tm1637.cpp"}).status == 2);
  CHECK(read_file(project / "parts/tm1637.cpp") == source);

  ReplayableMachine machine(Build(find_machine(project.folder()), {}).finish().built.value(), {},
                            {}, {});
  const Snapshot dark = machine.save();
  machine.run_until(20 * kMillisecond);
  const Picture zeros = machine.machine().display()->picture();
  machine.restore(dark);
  CHECK(segments_of(machine.machine().display()->picture()) == "    ");
  machine.run_until(20 * kMillisecond);
  CHECK(machine.machine().display()->picture() == zeros);
}

TEST_CASE("An own part answers the MCU and the FPGA the same way in any run", "[own part]") {
  const CabinetWithParts project;
  project.write("my parts/divider.cpp", divider_in_the_manual());
  project.describe(R"(a = { source = "my parts/divider.cpp", ratio = 3 }
                      b = { source = "my parts/divider.cpp", ratio = 50 })",
                   "a.IN", "b.IN", R"("third a.OUT", "fiftieth b.OUT",)");
  const Description built = Build(find_machine(project.folder()), {}).finish().built.value();
  constexpr Time kEnd = 150 * kMillisecond;
  const auto run_in = [&](Time slice, bool skip_idle) {
    ReplayableMachine machine(built, {.skip_idle = skip_idle}, {}, {});
    return rises_until(machine, kEnd, slice);
  };

  auto rises = run_in(kEnd, true);
  REQUIRE(rises["third"].size() > 10);
  REQUIRE(rises["fiftieth"].size() > 10);
  std::map<std::string, std::vector<Time>> expected{{"SCK", rises["SCK"]}, {"WR", rises["WR"]}};
  for (std::size_t n = 2; n < rises["SCK"].size(); n += 3)
    expected["third"].push_back(rises["SCK"][n] + 10 * kNanosecond);
  for (std::size_t n = 49; n < rises["WR"].size(); n += 50)
    expected["fiftieth"].push_back((rises["WR"][n] + kMicrosecond - 1) / kMicrosecond *
                                   kMicrosecond);
  CHECK(rises["third"] == expected["third"]);
  CHECK(rises["fiftieth"] == expected["fiftieth"]);
  CHECK((run_in(7'777'777, true) == rises));
  CHECK((run_in(kEnd, false) == rises));

  ReplayableMachine machine(built, {}, {}, {});
  machine.run_until(rises["third"][5] - kNanosecond);  // with an answer still to come
  const Snapshot before = machine.save();
  const auto first = rises_until(machine, kEnd, kEnd);
  machine.restore(before);
  CHECK((rises_until(machine, kEnd, kMillisecond) == first));
}

TEST_CASE("An own part's options, controls and mistakes are told of clearly", "[own part]") {
  const CabinetWithParts project;
  project.write("p.cpp", kProbe);
  const auto said = [&](const std::string& options, int status, const CommandLine& more = {}) {
    project.describe("p = { source = \"p.cpp\"" + options + " }", "p.IN", "",
                     R"("p.VOLTS p.SENSE",)");
    const Outcome outcome = project.run_for("150ms", more);
    CHECK(outcome.status == status);
    return outcome.err;
  };
  CHECK_THAT(said(", wait = \"250us\"", 0, {"--input", project.write("input", "0.002 p 0.5\n")}),
             contains("p: 1500 mV at 2250 us"));
  const std::string text = read_file(project / "machine.toml");
  const std::string line =
      "machine.toml:" +
      std::to_string(std::ranges::count(text.substr(0, text.find("p = {")), '\n') + 1);
  CHECK_THAT(said(", wait = 3", 2), contains(line + ": \"wait\" must be a time"));
  CHECK_THAT(said(", weight = 3", 2), contains(line + ": unknown key \"weight\""));
  CHECK_THAT(said(", fault = \"twice\"", 2), contains(line + ": p.cpp: it has a pin named \"in\""));

  for (const auto& [fault, message] :
       std::map<std::string, std::string>{{"throw", "it has burnt out"},
                                          {"pin", "it used a pin that describe() did not get"},
                                          {"input", "it drove its input IN"},
                                          {"pixel", "it set the pixel 0, 0"},
                                          {"timer", "it set its timer to 0 ps"}}) {
    CHECK_THAT(said(", fault = \"" + fault + "\"", 1, {"--strict"}),
               contains("the part p has stopped: " + message));
  }

  const std::string start = "#include <ledcade/part.hpp>\nusing namespace ledcade::part;\n";
  for (const auto& [source, message] : std::map<std::string, std::string>{
           {"int broken(;", "p.cpp:3:"},
           {"", "p.cpp: it names no part"},
           {"int total;", "p.cpp: error: 'total' is a global or static variable"},
           {"struct P : Part { ~P() {} void describe(Sheet&) {} }; LEDCADE_PART(P);",
            "a snapshot copies the part's bytes"}}) {
    project.write("p.cpp", start + source);
    CHECK_THAT(said("", 2), contains(message));
  }
  std::filesystem::remove(project / "p.cpp");
  CHECK_THAT(said("", 2), contains(line + ": nothing matches \"p.cpp\""));
}

}  // namespace ledcade::test
