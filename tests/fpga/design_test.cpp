// The habits of course RTL, each as a small project.

#include <utility>

#include "emu/vcd/vcd_reader.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

// When a one-bit signal of the project's VCD rose, after its start.
std::vector<Time> rises_of(const Project& project, const std::string& name) {
  VcdReader reader(project / "run.vcd");
  reader.route(reader.header().find(name).value(), {1});
  std::vector<Time> rises;
  NetMask before = 1;
  while (const std::optional<Sample> sample = reader.next()) {
    if (std::exchange(before, sample->levels) < sample->levels) rises.push_back(sample->time);
  }
  return rises;
}

double hz_of(const Project& project, const std::string& name) {
  const std::vector<Time> rises = rises_of(project, name);
  return rises.size() < 3
             ? 0
             : static_cast<double>(rises.size() - 2) / to_seconds(rises.back() - rises[1]);
}

std::string run_with_vcd(const Project& project, const std::string& time,
                         CommandLine options = {}) {
  options.insert(options.end(), {"--vcd", project / "run.vcd"});
  const Outcome outcome = project.run_for(time, options);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.err;
}

auto near(double hz) {
  return Approx(hz).epsilon(0.001);
}

constexpr const char* kFourOutputs = R"(wires = ["a fpga.a", "b fpga.b", "c fpga.c", "d fpga.d"])";

}  // namespace

TEST_CASE("A design's oscillators and PLL run under Radiant's names") {
  const Project project;
  project.write_design(
      R"(module top #(parameter string FEEDBACK = "66", DIVIDER = "0b00") (output logic a, b, c, d);
    logic reference;
    HSOSC #(.CLKHF_DIV(2'b01)) one (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(a));
    HSOSC #(DIVIDER) two (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(reference));
    LSOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(b));
    PLL_B #(.DIVR("3"), .DIVF(FEEDBACK), .DIVQ("5"), .FILTER_RANGE("1"), .PLLOUT_SELECT_PORTB("GENCLK_HALF"))
      pll (.REFERENCECLK(reference), .RESET_N(1'b1), .BYPASS(1'b0), .OUTCORE(c), .OUTGLOBALB(d));
  endmodule)",
      kFourOutputs);
  CHECK(run_with_vcd(project, "0.5ms").empty());
  CHECK(hz_of(project, "a") == near(24e6));
  CHECK(hz_of(project, "b") == near(10e3));
  CHECK(hz_of(project, "c") == near(25.125e6));
  CHECK(hz_of(project, "d") == near(25.125e6 / 2));
}

TEST_CASE("A design's clocks run under Yosys's names, derived, and on both edges") {
  const Project project;
  project.write_design(R"(module top (output logic a, b, c, d);
    logic reference, clk, rose, fell;
    logic [2:0] count;
    SB_HFOSC #(.CLKHF_DIV("0b10")) fast (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(reference));
    SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(a));
    SB_PLL40_CORE #(.DIVF(7'd79), .DIVQ(3'd5)) pll (.REFERENCECLK(reference), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(clk));
    always_ff @(posedge clk) count <= #1 count + 1'b1;
    always_ff @(posedge count[2]) b <= !b;
    always_ff @(posedge b) rose <= !rose;
    always_ff @(negedge b) fell <= !fell;
    assign #1 c = rose ^ fell;
    assign d = fell;
  endmodule)",
                       kFourOutputs);
  CHECK(run_with_vcd(project, "0.5ms").empty());
  CHECK(hz_of(project, "a") == near(10e3));
  CHECK(hz_of(project, "b") == near(30e6 / 16));
  CHECK(hz_of(project, "c") == near(30e6 / 16));
  CHECK(hz_of(project, "d") == near(30e6 / 32));
}

TEST_CASE("A design is clocked by MCO, SCK and a GPIO, with the single-port RAM under both names") {
  const Project project;
  project.write_firmware(R"(
    int exchange(int word) {
      *(volatile uint16_t*)0x4001300C = word;
      while (!(REG(0x40013008) & 1));
      word = *(volatile uint16_t*)0x4001300C;
      REG(0x48000414) = 1; REG(0x48000414) = 0;
      return word;
    }
    int main(void) {
      REG(0x4002104C) |= 3; REG(0x40021060) |= 1 << 12;
      REG(0x40021008) |= 1 << 24; REG(0x48000000) = 0xABFEFFFF;
      REG(0x48000400) = 0xFFFFFABD; REG(0x48000420) = 0x555000;
      REG(0x40013004) = 0xF00; REG(0x40013000) = 0x354;
      exchange(0x9234); exchange(0x1234);
      printf("%04x", exchange(0));
    })");
  project.write_design(
      R"(module top (input logic mco, sck, sdi, strobe, output logic sdo, half);
    logic [15:0] word, radiant, yosys, answer;
    logic [3:0] sent;
    always_ff @(posedge mco) half <= !half;
    always_ff @(posedge sck) word <= {word[14:0], sdi};
    always_ff @(negedge sck) sent <= sent + 1'b1;
    SP256K one (.AD(word[13:0]), .DI(word), .MASKWE(4'b0011), .WE(word[15]), .CS(1'b1), .CK(strobe),
                .STDBY(1'b0), .SLEEP(1'b0), .PWROFF_N(1'b1), .DO(radiant));
    SB_SPRAM256KA two (.ADDRESS(word[13:0]), .DATAIN(word), .MASKWREN(4'b1000), .WREN(word[15]), .CHIPSELECT(1'b1),
                       .CLOCK(strobe), .STANDBY(1'b0), .SLEEP(1'b0), .POWEROFF(1'b1), .DATAOUT(yosys));
    assign answer = radiant | yosys;
    assign sdo = answer[~sent];
  endmodule)",
      R"(wires = ["mcu.PA8 fpga.mco", "mcu.PB3 fpga.sck", "mcu.PB5 fpga.sdi", "mcu.PB4 fpga.sdo", "mcu.PB0 fpga.strobe", "half fpga.half"])");
  CHECK(run_with_vcd(project, "1ms") == "9034");
  CHECK(hz_of(project, "half") == near(2e6));
}

TEST_CASE("A design has includes, packages, memory files, test benches and lint warnings") {
  const Project project;
  project.write("rtl/sizes.svh", "`define BITS 2\n");
  project.write("rtl/included.sv", "typedef logic [`BITS-1:0] place_t;\n");
  project.write("rtl/a_user.sv", "package a_user; localparam int Step = z_base::One; endpackage\n");
  project.write("rtl/z base.sv", "package z_base; localparam int One = 1; endpackage\n");
  project.write("rtl/bits.mem", "1\r\n0\r\n1\r\n0\r\n");
  project.write("rtl/hex.txt", "1 0 0 0\n");
  project.write_design(R"(`timescale 1ns/1ps
  `include "sizes.svh"
  `include "included.sv"
  module top (output logic a, b, c, d);
    logic clk, bits[4], lost[4];
    logic [3:0] hex[4];
    place_t place;
    initial $readmemb("bits.mem", bits);
    initial $readmemh("C:/Users/me/project/hex.txt", hex);
    initial $readmemb("lost.mem", lost);
    LSOSC slow (1'b1, 1'b1, clk);
    always @(posedge clk) place <= place + a_user::Step;
    assign a = bits[place];
    assign b = hex[place];
    assign c = lost[place];
  endmodule
  module testbench;
    logic clk, a;
    top dut (.a(a));
    checker_that_is_missing other (a);
    always begin clk = 1; #5; clk = 0; #5; end
    initial begin @(posedge clk); wait (a); $display("done"); $stop; end
  endmodule)",
                       kFourOutputs);
  CHECK_THAT(run_with_vcd(project, "2ms", {"--verbose"}), contains("%Warning-WIDTH") &&
                                                              contains("rtl/top.sv:14:") &&
                                                              contains("reads \"lost.mem\""));
  CHECK(hz_of(project, "a") == near(5e3));
  CHECK(hz_of(project, "b") == near(2.5e3));
}

TEST_CASE("Any wire can go in the VCD, and a design that stops or never settles only warns") {
  const Project project;
  project.write_design(R"(module counter (input logic clk, output logic [7:0] count);
    logic at_five;
    logic [99:0] wide;
    assign at_five = count[2:0] == 5;
    assign wide = {count[0], 99'b0};
    always_ff @(posedge clk) count <= count + 1'b1;
    always @(posedge clk) if (count == 20) $finish;
  endmodule
  module top (output logic a);
    logic clk;
    logic [7:0] count;
    LSOSC slow (1'b1, 1'b1, clk);
    counter inner (.*);
    assign a = count == 40 && !a;
  endmodule)",
                       R"(wires = ["a fpga.a"])");
  CHECK_THAT(run_with_vcd(project, "5ms", {"--signal", "inner.at_five", "--signal", "*.wide"}),
             contains("rtl/top.sv:7: the design stops") && contains("did not converge"));
  CHECK(rises_of(project, "inner.at_five").at(1) == 1250 * kMicrosecond);
  CHECK(rises_of(project, "inner.wide[99]").at(1) == 250 * kMicrosecond);
  CHECK_THAT(project.run_for("1ms", {"--vcd", project / "run.vcd", "--signal", "five"}).err,
             contains("no signal \"five\"") && contains("inner.at_five"));
}

TEST_CASE("A design starts with its inputs at their levels, tells the time and reports failures") {
  const Project project;
  project.write("rtl/rom.hex", "01 02\n03 2a");
  project.write_design(
      R"(`timescale 1ns/1ps
  module top (input logic tied, pulled, low, reset_n, output logic [3:0] held);
    logic clk, inverse;
    logic [7:0] rom[4], count;
    int by_tied, by_pulled, by_inverse;
    initial $readmemh("rom.hex", rom);
    LSOSC slow (1'b1, 1'b1, clk);
    assign inverse = !low;
    always_ff @(posedge tied) by_tied <= by_tied + 1;
    always_ff @(posedge pulled) by_pulled <= by_pulled + 1;
    always_ff @(posedge inverse) by_inverse <= by_inverse + 1;
    always_ff @(posedge by_tied[9] or negedge reset_n) if (!reset_n) held <= 9; else held <= held + 1'b1;
    always_ff @(posedge clk) begin
      count <= count + 1'b1;
      if (count == 1) $display("%0d: %0d %0d %0d %0d %0d", $time, by_tied, by_pulled, by_inverse, held, rom[3]);
      assert (count != 3);
      if (count == 5) $error("count is %0d", count);
      if (count == 7) $fatal(1, "the end");
      unique case (count) 0: ; 1: ; endcase
    end
    assert property (@(posedge clk) count != 9);
  endmodule)",
      R"(wires = ["vcc fpga.tied", "Z.OUT fpga.pulled", "gnd fpga.low fpga.reset_n"]
                          parts.Z = "button")");
  const Outcome outcome = project.run_for("2s", {"--strict"});
  CHECK(outcome.status == 1);
  // 10 kHz first rises at 50 us. Its whole state repeats every 256 cycles, and no line is skipped.
  CHECK_THAT(outcome.out, contains("150000: 0 0 0 9 42\n25750000: ") && contains("\n1996950000: "));
  CHECK(std::ranges::count(outcome.out, '\n') == 79);
  CHECK_THAT(
      outcome.err,
      contains("0.000 350 000 s: rtl/top.sv:16: an assertion fails in top\n") &&
          contains("0.000 550 000 s: rtl/top.sv:17: an assertion fails in top: count is 5\n") &&
          contains("0.000 750 000 s: rtl/top.sv:18: an assertion fails in top: the end\n") &&
          contains("0.000 950 000 s: rtl/top.sv:21:") && contains("4 warnings"));

  // No output may be one of its files.
  std::filesystem::create_hard_link(project / "rtl/top.sv", project / "hard");
  std::filesystem::create_symlink("rtl/rom.hex", project / "soft");
  for (const char* name : {"rtl/top.sv", "rtl/../machine.toml", "hard", "soft"}) {
    const std::string before = read_file(project / name);
    const Outcome refused =
        project.run_for("1ms", {"--wav", project / "new.wav", "--vcd", project / name});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, contains("--vcd name the same file"));
    CHECK(read_file(project / name) == before);
    CHECK_FALSE(std::filesystem::exists(project / "new.wav"));
  }
}

TEST_CASE("A PLL takes its time to lock, and a missing or surplus clock is named") {
  const Project project;
  project.write_firmware(R"(int main(void) {
    REG(0x4002104C) |= 1; REG(0x40021000) |= 1 << 8;
    while (!(REG(0x40021000) & 1 << 10));
    REG(0x40021008) |= 3 << 24; REG(0x48000000) = 0xABFEFFFF;
  })");
  project.write_design(
      R"(module top (input logic pad, input logic [6:0] more, output logic locked, q);
    logic clk;
    SB_PLL40_PAD #(.DIVF(7'd7), .DIVQ(3'd2)) pll (.PACKAGEPIN(pad), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(clk), .LOCK(locked));
    always_ff @(posedge clk) q <= !q ^ more[0];
  endmodule)");
  const std::string tables = read_file(project / "machine.toml");
  const auto wire = [&](const std::string& wires, const std::string& keys = "") {
    project.write("machine.toml", "wires = [" + wires + "]\n" + tables + keys);
  };
  CHECK_THAT(project.says("1ms"),
             contains("no clock reaches the FPGA: its PLL has no reference on fpga.pad"));
  wire(R"("mcu.PA7 fpga.pad")");
  CHECK(project.says("50ms").empty());
  CHECK_THAT(project.says("200ms"), contains("no reference on fpga.pad"));

  wire(R"("mcu.PA8 fpga.pad", "locked fpga.locked")", "configure = \"2ms\"");
  CHECK_THAT(run_with_vcd(project, "3ms"),
             contains("its VCO is at 128 MHz, and must be at 533 to 1066"));
  // It is pulled up until the bitstream is in, and the data sheet gives a PLL 50 us.
  const std::vector<Time> rises = rises_of(project, "locked");
  REQUIRE(rises.size() == 1);
  CHECK(rises[0] > 2 * kMillisecond + 10 * kMicrosecond);
  CHECK(rises[0] <= 2 * kMillisecond + 50 * kMicrosecond);

  wire(R"("mcu.PA8 fpga.pad fpga.more[1] fpga.more[2] fpga.more[3] fpga.more[4] fpga.more[5]")");
  CHECK_THAT(project.says("1ms"), contains("the FPGA has 7 clocks"));
}

}  // namespace ledcade::test
