// A design on a board: its clock and reset, pins that it lets go of, and wires back to itself.

#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {

TEST_CASE("A board's clock feeds a PLL, its reset ends on time, and a slow clock has edges") {
  const Project project;
  project.write_design(
      R"(`timescale 1ns/1ps
  module top (input logic clk, slow, rst_n, rst);
    logic fast;
    int cycles = 0, fast_cycles = 0;
    SB_PLL40_PAD #(.DIVF(63), .DIVQ(4)) pll (.PACKAGEPIN(clk), .PLLOUTCORE(fast), .RESETB(1'b1), .BYPASS(1'b0));
    always_ff @(posedge clk) if (rst_n && !rst) cycles <= cycles + 1;
    always_ff @(posedge fast) fast_cycles <= fast_cycles + 1;
    always_ff @(negedge slow) $display("%0d %0d", cycles, (fast_cycles + 2) / 4);
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "beat.OUT fpga.slow", "power.OUT,HIGH fpga.rst_n,rst"]
    [parts]
    x = { kind = "clock", rate = "12 MHz" }
    beat = { kind = "clock", rate = "0.5kHz" }
    power = { kind = "reset", hold = "1.5ms" })");
  const Outcome outcome = project.run_for("5ms", {"--strict"});
  CHECK(outcome.err.empty());
  CHECK(outcome.out == "6000 24000\n30000 48000\n");
}

TEST_CASE("A design is an I2C master on open-drain pins, and reads a part") {
  const Project project;
  // Each step has four quarters. S and P are a start and a stop, and 1 lets go.
  project.write_design(
      R"(module top #(parameter Steps = 50) (input logic clk, inout wire [1:0] i2c);
    localparam logic [8*Steps-1:0] Script = {"S101001101000000001", "1S101001111", "111111111P1111111111"};
    int step = 0;
    logic [1:0] quarter = 0;
    logic scl = 1, sda = 1;
    logic [Steps-1:0] heard = 0;
    wire [7:0] now = Script[8*(Steps-1-step)+:8];
    assign i2c[1] = scl ? 1'bz : 1'b0;
    assign i2c[0] = sda ? 1'bz : 1'b0;
    always_ff @(posedge clk) if (step < 40) begin
      quarter <= quarter + 1;
      case (quarter)
        0: if (now != "S") scl <= 0;
        1: sda <= now == "1";
        2: scl <= 1;
        3: begin
          heard <= {heard[Steps-2:0], i2c[0]};
          if (now == "P") sda <= 1;
          if (now == "P") $display("%b", heard[38:0]);
          step <= step + 1;
        end
      endcase
    end
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "BUS fpga.i2c tilt.SCL,SDA pull_ups.SCL,SDA"]
    [parts]
    x = { kind = "clock", rate = "400kHz" }
    pull_ups = "ssd1306"
    tilt = "adxl343")");
  const Outcome outcome = project.run_for("1ms", {"--trace", project / "trace"});
  CHECK(outcome.err.empty());
  // Three acknowledges, and the data sheet's device ID, 0xE5.
  CHECK(outcome.out == "010100110000000000010101001110111001011\n");
  CHECK_THAT(read_file(project / "trace"), contains("\"a7e5\""));
}

TEST_CASE("A design is an I2C target, and stretches the clock of the MCU's controller") {
  const Project project;
  project.write_firmware(R"(int main(void) {
    REG(0x4002104C) |= 2; REG(0x40021058) |= 1 << 21;
    REG(0x48000404) = 0xC0; REG(0x4800040C) = 0x5000; REG(0x48000420) = 0x44000000; REG(0x48000400) &= ~0x5000;
    REG(0x40005410) = 0x00420F13; REG(0x40005400) = 1;
    REG(0x40005404) = 1 << 25 | 1 << 16 | 1 << 13 | 1 << 10 | 0x2A << 1;
    while (!(REG(0x40005418) & 4)) continue;
    printf("%02x\n", (unsigned)REG(0x40005424));
  })");
  project.write_design(
      R"(module top (input logic clk, inout wire scl, sda);
    logic scl_q = 1;
    logic [7:0] address = 0;
    int falls = 0, stretch = 0;
    localparam logic [8:0] Answer = {1'b0, 8'hC5};
    assign sda = address == 8'h55 && falls >= 9 && falls <= 17 && !Answer[17-falls] ? 1'b0 : 1'bz;
    assign scl = falls == 10 && stretch < 400 ? 1'b0 : 1'bz;
    always_ff @(posedge clk) begin
      scl_q <= scl;
      if (scl_q && !scl) falls <= falls + 1;
      if (!scl_q && scl && falls > 0 && falls <= 8) address <= {address[6:0], sda};
      if (falls == 10) stretch <= stretch + 1;
    end
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "mcu.PB6,PB7 fpga.scl,sda pull_ups.SCL,SDA"]
    parts = { x = { kind = "clock", rate = "4MHz" }, pull_ups = "ssd1306" })");
  CHECK(project.says() == "c5\n");
}

TEST_CASE("A pin that is let go has the net's level, a wire leads back in, and a fight is told") {
  const Project project;
  project.write_design(
      R"(module top (input logic clk, back, echo, output wire pulse, auto, inout wire tied, pulled, bare);
    int count = 0, pulses = 0;
    pullup (bare);
    assign pulse = count[0];
    assign auto = count < 10 ? 1'b0 : 1'bz;
    assign tied = count < 30 ? 1'bz : 1'b0;
    always_ff @(posedge back) pulses <= pulses + 1;
    always_ff @(posedge clk) begin
      count <= count + 1;
      if (count == 9 || count == 20) $display("%0d %b %b %b %b", pulses, echo, tied, pulled, bare);
    end
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "fpga.pulse fpga.back", "fpga.auto fpga.echo up.OUT",
      "T vcc fpga.tied", "fpga.pulled down.OUT"]
    [parts]
    x = { kind = "clock", rate = "1MHz" }
    up = "button"
    down = "button")");
  const std::string script = project.write("keys", "# ledcade input 1\n15us press down\n");
  const Outcome outcome = project.run_for("1ms", {"--input", script});
  CHECK(outcome.out == "5 0 1 1 1\n10 1 1 0 1\n");
  CHECK_THAT(outcome.err, contains("the FPGA and vcc drive net T against each other"));
}

}  // namespace ledcade::test
