// Machines with more nets and port bits than one word holds.

#include <fmt/core.h>

#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"
#include "tests/support/screen.hpp"
#include "tests/support/sigrok.hpp"

namespace ledcade::test {

TEST_CASE("A design's ports carry 256 bits, whatever word each starts in") {
  const Project project;
  project.write_design(
      R"(module top (input logic clk, input logic [2:0] a, input logic [69:0] b, input logic [180:0] c,
                  output logic [61:0] p, output logic [7:0] q, inout wire [184:0] r);
    logic [254:0] pattern = 255'h5_0123456789abcdef_fedcba9876543210_a5a55a5a3c3cc3c3;
    assign {p, q} = pattern[254:185];
    assign r = {pattern[184:1], 1'bz};
    always_ff @(posedge clk) begin
      if ({a, b, c} == pattern[254:1]) $display("same %0d", r[0]);
      pattern <= {pattern[0], pattern[254:1]};
    end
  endmodule)",
      R"(wires = ["x.OUT fpga.clk", "fpga.p,q,r[184:1] fpga.a,b,c", "fpga.r[0] vcc"]
    parts.x = { kind = "clock", rate = "1kHz" })");
  const Outcome outcome = project.run_for("3ms", {"--strict"});
  CHECK(outcome.err.empty());
  CHECK(outcome.out == "same 1\nsame 1\nsame 1\n");
}

TEST_CASE("Parts, buses and captures work on any of 200 nets, with or without skipping") {
  const Project project;
  project.write_design(
      R"(module top (input logic clk, input logic press, output logic [191:0] lamps, output logic tx);
    logic [3:0] step = 0;
    wire [15:0] frame = {6'h3f, press ? 8'h42 : 8'h41, 2'b01};
    always_ff @(posedge clk) step <= step + 1;
    assign tx = frame[step];
    assign lamps = {32'h80000001, {128{step[1]}}, 32'hffff};
  endmodule)");
  std::string machine = R"(wires = ["x.OUT fpga.clk", "go.HIGH fpga.press", "TX fpga.tx")";
  std::string parts;
  for (int n = 0; n < 6; ++n) {
    machine += fmt::format(R"(, "fpga.lamps[{}:{}] row{}.IN")", 32 * n + 31, 32 * n, n);
    parts += fmt::format("row{} = {{ kind = \"led\", count = 32 }}\n", n);
  }
  machine +=
      "]\n[fpga]\ntop = \"top\"\nsources = [\"rtl/*.sv\"]\n[[bus]]\nname = \"out\"\nkind = "
      "\"uart\"\nline = \"TX\"\nbaud = 100000\n"
      "[parts]\nx = { kind = \"clock\", rate = \"100kHz\" }\ngo = \"button\"\n";
  project.write("machine.toml", machine + parts);
  project.write("script", "0.15 press go\n");
  const auto capture = [&](CommandLine options) {
    options.insert(options.end(), {"--input", project / "script", "--vcd", project / "vcd",
                                   "--trace", project / "trace", "--display", "row5", "--frame",
                                   project / "frame.png", "--strict"});
    REQUIRE(project.run_for("200ms", options).err.empty());
    return read_file(project / "vcd");
  };
  CHECK(capture({"--no-skip"}) == capture({}));

  const Picture row = read_image(project / "frame.png");
  for (int x = 0; x < 32; ++x) CHECK((row.at(x, 0).red == 255) == (x == 0 || x == 31));
  const std::vector<std::string> heard =
      decode_with_sigrok(project / "vcd", "uart:rx=TX:baudrate=100000", "uart=rx-data");
  CHECK(heard.size() == 1250);
  CHECK(heard.front() == "41");
  CHECK(heard.back() == "42");
  CHECK_THAT(read_file(project / "trace"), contains("'A'") && contains("'B'"));

  project.write("machine.toml",
                R"(wires = ["fpga.lamps[30:0] a.IN[30:0]", "fpga.lamps[31] a.IN31 b.IN31 c.IN31",
    "fpga.lamps[62:32] b.IN[30:0]", "fpga.lamps[94:64] c.IN[30:0]"]
    fpga = { top = "top", sources = ["rtl/*.sv"] }
    [parts]
    a = { kind = "led", count = 32 }
    b = { kind = "led", count = 32 }
    c = { kind = "led", count = 32 })");
  CHECK_THAT(project.says(), contains("a, b, c share nets, and have 94 between them"));
}

}  // namespace ledcade::test
