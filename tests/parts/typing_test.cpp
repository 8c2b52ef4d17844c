// The parts that are typed on: the keypad, the PS/2 keyboard and the terminal.

#include <fmt/core.h>

#include <bit>

#include "emu/machine/input_script.hpp"
#include "emu/parts/serial/screen.hpp"
#include "tests/support/bench.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/parts.hpp"
#include "tests/support/project.hpp"
#include "tests/support/sigrok.hpp"

namespace ledcade::test {
namespace {

Controls holding(std::initializer_list<const char*> keys) {
  Controls controls;
  for (const char* key : keys) controls.set({Control::Type::Button, std::string("chip.") + key}, 1);
  return controls;
}

// The computer's end of a PS/2 cable.
struct Ps2Host : Bench {
  explicit Ps2Host(const std::string& self_test = "0ms")
      : Bench({"CLK", "DATA"}),
        keyboard(part_of_kind("ps2_keyboard", circuit, wiring, {{"self_test", self_test}})) {
    find_kind("ps2_keyboard")->listen(buses, wiring, {});
    buses.set_listener(
        [this](const BusDecoder& bus, BusDecoder::Stage stage, const Transaction& frame) {
          if (stage == BusDecoder::Stage::Ended) meanings += bus.explain(frame).text + "; ";
        });
  }

  void await_clock(bool wanted) {
    for (int n = 0; n < 15'000 && level("CLK") != wanted; ++n) wait(kMicrosecond);
    REQUIRE(level("CLK") == wanted);
  }
  void send(unsigned byte, bool odd_parity = true, Time request = 100 * kMicrosecond) {
    drive("CLK", Drive::Low);
    wait(request);
    drive("DATA", Drive::Low);
    drive("CLK", Drive::None);
    const unsigned frame =
        byte | ((std::popcount(byte) % 2 == 0) == odd_parity ? 0x100 : 0) | 0x600;
    for (int bit = 0; bit < 11; ++bit) {
      await_clock(false);
      drive("DATA", (frame >> bit & 1) != 0 ? Drive::None : Drive::Low);
      if (bit == 10) CHECK(!level("DATA"));
      await_clock(true);
    }
  }
  std::vector<int> listen(Time duration) {
    const Time from = circuit.now();
    wait(duration);
    std::vector<int> bytes;
    unsigned frame = 0;
    int count = 0;
    for (const Time fall : edges("CLK", false)) {
      if (fall <= from) continue;
      frame |= (level_at("DATA", fall) ? 1U : 0U) << count;
      if (++count < 11) continue;
      CHECK((frame & 0x401) == 0x400);
      CHECK(std::popcount(frame & 0x3FE) % 2 == 1);
      bytes.push_back(static_cast<int>(frame >> 1 & 0xFF));
      frame = count = 0;
    }
    return bytes;
  }
  std::vector<int> ask(unsigned byte) {
    send(byte);
    return listen(20 * kMillisecond);
  }

  std::unique_ptr<Part> keyboard;
  Buses buses{circuit};
  std::string meanings;
};

}  // namespace

TEST_CASE("A key joins its row and column either way, three make a ghost, and two can short") {
  Bench bench({"ROW0", "ROW1", "ROW2", "ROW3", "COL0", "COL1", "COL2", "COL3"});
  const auto keypad = part_of_kind("keypad", bench.circuit, bench.wiring, {{"pull", "up"}});
  const auto low_with = [&](const std::string& pin) {
    bench.drive(pin, Drive::Low);
    std::string low;
    for (const auto& [name, net] : bench.wiring.pins) {
      if (name != pin && !bench.level(name)) low += name;
    }
    bench.drive(pin, Drive::None);
    return low;
  };
  keypad->set_controls(holding({"6", "hash"}));
  CHECK(low_with("ROW0").empty());
  CHECK(low_with("ROW1") == "COL2ROW3");
  keypad->set_controls(holding({"B"}));
  CHECK(low_with("COL3") == "ROW1");
  keypad->set_controls(holding({"1", "2", "4"}));
  CHECK(low_with("ROW1") == "COL0COL1ROW0");
  CHECK(bench.warnings().empty());
  bench.set("ROW0", true);
  bench.set("ROW1", false);
  CHECK_THAT(bench.warnings(), contains("against each other"));
}

TEST_CASE("A design scans a keypad with open-drain rows, and is told of floating lines") {
  const Project project;
  const std::string design =
      R"(module top (input logic clk, inout wire [3:0] rows, input logic [3:0] cols);
    logic [3:0] count = 0;
    logic [15:0] seen = 0;
    for (genvar n = 0; n < 4; n++) assign rows[n] = count[3:2] == n ? 1'b0 : 1'bz;
    always_ff @(posedge clk) begin
      count <= count + 1;
      if (count[1:0] == 3 && seen[4*count[3:2]+:4] != ~cols) begin
        seen[4*count[3:2]+:4] <= ~cols;
        $display("%0d %b", count[3:2], ~cols);
      end
    end
  endmodule)";
  const std::string machine =
      R"(wires = ["x.OUT fpga.clk", "fpga.rows keys.ROW", "fpga.cols keys.COL"]
    parts.x = { kind = "clock", rate = "2MHz" }
    parts.keys = )";
  project.write_design(design, machine + R"({ kind = "keypad", pull = "up" })");
  project.write("script", "0.001 press keys.8\n0.002 release keys.8\n0.002 press keys.d\n");
  const Outcome outcome = project.run_for("3ms", {"--input", project / "script"});
  CHECK(outcome.err.empty());
  CHECK(outcome.out == "2 0010\n2 0000\n3 1000\n");

  project.write("machine.toml", "");
  project.write_design(design, machine + "\"keypad\"");
  CHECK_THAT(project.run_for("3ms", {"--input", project / "script"}).err,
             contains("nothing pulls the lines of keys"));
}

// The codes are those of scan code set 2 in IBM's PS/2 Hardware Interface Technical Reference.
TEST_CASE(
    "A PS/2 keyboard tests itself, then sends make and break codes and repeats the last key") {
  Ps2Host host("500ms");
  CHECK(host.listen(510 * kMillisecond) == std::vector{0xAA});
  host.keyboard->set_controls(holding({"a"}));
  host.keyboard->set_controls(holding({"a", "up"}));
  CHECK(host.listen(490 * kMillisecond) == std::vector{0x1C, 0xE0, 0x75});
  CHECK(host.listen(150 * kMillisecond) == std::vector{0xE0, 0x75, 0xE0, 0x75});
  host.keyboard->set_controls({});
  CHECK(host.listen(kSecond) == std::vector{0xF0, 0x1C, 0xE0, 0xF0, 0x75});
  host.keyboard->type("G\r");
  CHECK(host.listen(kSecond) == std::vector{0x12, 0x34, 0xF0, 0x34, 0xF0, 0x12, 0x5A, 0xF0, 0x5A});
  CHECK_THAT(host.meanings,
             contains("self-test passed; a down; an extended key follows; up down; ") &&
                 contains("a release follows; up up; left_shift down"));
  CHECK(host.warnings().empty());
}

TEST_CASE("A PS/2 keyboard answers its host's commands") {
  Ps2Host host;
  CHECK(host.ask(0xEE) == std::vector{0xEE});
  CHECK(host.ask(0xF2) == std::vector{0xFA, 0xAB, 0x83});
  CHECK(host.ask(0xFE) == std::vector{0x83});
  CHECK(host.ask(0xF0) == std::vector{0xFA});
  CHECK(host.ask(0x00) == std::vector{0xFA, 0x02});
  CHECK(host.ask(0xEF) == std::vector{0xFE});
  CHECK(host.ask(0xF3) == std::vector{0xFA});
  CHECK(host.ask(0x00) == std::vector{0xFA});
  host.keyboard->set_controls(holding({"space"}));
  CHECK(host.listen(1240 * kMillisecond).size() == 31);  // after 250 ms, 30 a second
  CHECK(host.ask(0xF5) == std::vector{0xFA});
  host.keyboard->set_controls({});
  CHECK(host.listen(100 * kMillisecond).empty());
  CHECK(host.ask(0xFF) == std::vector{0xFA, 0xAA});
  CHECK_THAT(host.meanings, contains("host: echo; echo; host: identify; acknowledge; ID; "));
  CHECK(host.warnings().empty());

  host.send(0xF4, false, 20 * kMicrosecond);
  CHECK(host.listen(20 * kMillisecond) == std::vector{0xFE});
  CHECK_THAT(host.warnings(), contains("even parity") && contains("hold CLK low for 100 us"));
}

TEST_CASE("A PS/2 keyboard that is stopped sends the byte again, and tells when it loses keys") {
  Ps2Host host;
  host.keyboard->set_controls(holding({"z"}));
  host.await_clock(false);
  host.wait(300 * kMicrosecond);
  host.drive("CLK", Drive::Low);
  host.wait(kMillisecond);
  host.drive("CLK", Drive::None);
  CHECK(host.listen(10 * kMillisecond) == std::vector{0x1A});
  CHECK(host.meanings == "z down; ");

  host.drive("CLK", Drive::Low);
  host.keyboard->type("qwerty");
  host.wait(kSecond);
  host.drive("CLK", Drive::None);
  const std::vector<int> kept = host.listen(100 * kMillisecond);
  CHECK(kept.size() == 17);
  CHECK(kept.back() == 0);
  CHECK_THAT(host.warnings(), contains("loses keys"));
}

TEST_CASE("A design hears a script's text on both ports, and sigrok reads the same") {
  const Project project;
  project.write_design(
      R"(module top (input logic clk, rx, inout wire ps2_clk, ps2_data, output logic tx = 1);
    logic [10:0] frame;
    int count = 0;
    assign {ps2_clk, ps2_data} = 2'bzz;
    always_ff @(posedge clk) tx <= rx;
    always_ff @(negedge ps2_clk) begin
      frame <= {ps2_data, frame[10:1]};
      count <= count + 1;
      if (count % 11 == 10) $write("%h ", frame[9:2]);
    end
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "TO fpga.rx game.TX", "fpga.tx game.RX", "CLK fpga.ps2_clk kb.CLK", "DATA fpga.ps2_data kb.DATA"]
    parts.x = { kind = "clock", rate = "8MHz" }
    parts.kb = { kind = "ps2_keyboard", self_test = "10ms" }
    parts.game = { kind = "serial", baud = 500000, bits = 7, parity = "odd", enter = "lf" })");
  project.write("script", "0.001 set game Hi  %23\\\\\\r # a comment\n0 KB x\n0.1 press kb.end\n");
  const Outcome outcome = project.run_for("110ms", {"--input", project / "script", "--save-input",
                                                    project / "saved", "--vcd", project / "vcd"});
  CHECK(outcome.err == "Hi  #\\\n");
  CHECK(outcome.out == "aa 22 f0 22 e0 69 ");
  CHECK(
      join(decode_with_sigrok(project / "vcd", "uart:rx=TO:baudrate=500000:data_bits=7:parity=odd",
                              "uart=rx-data:rx-parity-err"),
           " ") == "48 69 20 20 23 5c 0a");
  // Its own PS/2 decoder needs a twelfth clock, so a frame is read as one word of SPI.
  CHECK(join(decode_with_sigrok(project / "vcd",
                                "spi:clk=CLK:mosi=DATA:cpol=1:bitorder=lsb-first:wordsize=11",
                                "spi=mosi-data"),
             " ") == "754 644 7e0 644 5c0 6d2");
  const Outcome again =
      run({kProgram, "run", project.folder(), "--headless", "--input", project / "saved"});
  CHECK(again.err == outcome.err);
  CHECK(again.out == outcome.out);

  project.write("script", "0 kb a\\q\n");
  CHECK_THAT(project.run_for("1ms", {"--input", project / "script"}).err,
             contains("script:1: a backslash must begin"));
}

TEST_CASE("A terminal shows a capture whose characters span its looks") {
  const Scratch scratch;
  std::string vcd = "$timescale 1 ms $end $var wire 1 ! TX $end $enddefinitions $end\n#0 1!\n";
  int time = 1;
  for (const unsigned frame : {0x200U | 'o' << 1, 0x200U | 'k' << 1, 0x3FFU}) {
    for (int bit = 0; bit < 10; ++bit) vcd += fmt::format("#{} {}!\n", time++, frame >> bit & 1);
  }
  scratch.write("line.vcd", vcd);
  CHECK(run({kProgram, "view", "serial", scratch / "line.vcd", "--headless", "--map", "RX=TX",
             "--set", "baud=1000"})
            .err.starts_with("ok"));
}

TEST_CASE("A terminal tells of a wrong baud rate, but not of a line that is held low") {
  Bench bench({"RX", "TX"});
  const auto terminal = part_of_kind("serial", bench.circuit, bench.wiring, {{"baud", "10000"}});
  const auto send = [&](unsigned frame, Time bit) {
    for (int n = 0; n < 30; ++n) {
      bench.set("RX", (frame >> n & 1) != 0);
      bench.wait(bit);
    }
    bench.wait(5 * kMillisecond);
  };
  const Picture blank = terminal->display()->picture();
  send(1U << 29, 100 * kMicrosecond);
  CHECK(terminal->display()->picture() == blank);
  send(~0U << 9 | 'U' << 1, 103 * kMicrosecond);
  CHECK(terminal->display()->picture() != blank);
  CHECK(bench.warnings().empty());
  send(~0U << 9 | 'U' << 1, 50 * kMicrosecond);
  CHECK_THAT(bench.warnings(), contains("takes 100 us, and the shortest pulse was 50 us"));
}

TEST_CASE("A terminal wraps, scrolls, and follows ECMA-48's sequences") {
  const auto shown = [](std::string_view bytes) {
    serial::Screen screen(8, 3);
    for (const char byte : bytes) screen.take(byte);
    return screen.line(0) + "|" + screen.line(1) + "|" + screen.line(2);
  };
  CHECK(shown("12345678\r\nab\bc\n123456789") == "ac|12345678|9");
  CHECK(shown("abc\x1B[2;4Hx\x1B[Ay\x1B[2B\x1B[9Dz") == "abc y|   x|z");
  CHECK(shown("abcd\nefgh\nijkl\x1B[2;2H\x1B[K\x1B[3;2H\x1B[1K") == "abcd|e|  kl");
  CHECK(shown("abc\x1B[2J\x1B[H\x1B[?25l\x1B[1;38;5;200m\x1B(B\xC3\xA9!") == "?!||");

  serial::Screen screen(8, 1);
  for (const char byte : std::string_view("\x1B[41m \x1B[m ")) screen.take(byte);
  const Picture picture = screen.picture();
  CHECK(picture.at(8, 8).red > 2 * picture.at(8, 8).green);
  CHECK(picture.at(14, 8) == picture.at(0, 0));
}

}  // namespace ledcade::test
