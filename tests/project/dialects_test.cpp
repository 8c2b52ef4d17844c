// The languages of a design's sources, and its top module's parameters.

#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

void describe(const Project& project, const std::string& more = "") {
  project.write("machine.toml", "[fpga]\ntop = \"top\"\nsources = [\"*.v\"]\n" + more);
}

std::string refusal_of(const Project& project) {
  const Outcome outcome = project.run_for("1ms");
  CHECK(outcome.status == 2);
  return outcome.err;
}

}  // namespace

TEST_CASE("Each .v file is read in its own language, with the commas that Yosys allows") {
  const Project project;
  describe(project, "include = [\"library\"]\n");
  project.write("modern.v", "module modern (output logic [3:0] o); always_comb o = 5; endmodule\n");
  project.write("library/found.v",
                "module found (output o); wire final = 1; assign o = final; endmodule");
  project.write("shared/included.v", R"(module included #(parameter int = 2, // the last
    ) (output [3:0] o, input unused); assign o = int; endmodule)");
  const auto write_top = [&](const std::string& value) {
    project.write("top.v", R"(`include "../shared/included.v"
      module top (input button);
        wire [3:0] do, bit;
        wire logic, clock, pressed;
        reg [7:0] byte = )" + value +
                               R"(;
        SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(clock), );
        SB_IO #(.PIN_TYPE(6'b000001)) pin (.PACKAGE_PIN(button), .D_IN_0(pressed));
        modern one (do);
        included #(.int(7)) two (.o(bit), .unused(1'b0),
        );
        found three (logic);
        always @(posedge clock) if (byte != 0) begin
          $display("%0d %0d %0d %0d %0d at line %0d", do, bit, logic, byte, pressed, `__LINE__);
          byte <= 0;
        end
      endmodule)");
  };
  write_top("9");
  const Outcome outcome = project.run_for("1ms");
  INFO(outcome.err);
  CHECK(outcome.out == "5 7 1 9 0 at line 13\n");

  // That the original is what the build depends on.
  write_top("9 +");
  CHECK_THAT(refusal_of(project), contains("%Error: top.v:5:") && !contains("top.v:3:"));
}

TEST_CASE("A port may be declared again, as Yosys allows") {
  const Project project;
  describe(project);
  project.write("top.v", R"(module inner (output wire [3:0] a, output b, output [3:0] c, d, e);
      reg [3:0] a = 4'd9; wire b = 1'b1;
      reg [3:0] c, kept, d;  // with one that is no port
      wire[3:0]e;
      initial begin kept = 2; c = kept; d = 3; end
      assign e = 4;
    endmodule
    module top (input [1:0] x, input y, input [1:0] x, input z, input y);
      wire [3:0] a, c, d, e;
      wire b, clock;
      SB_LFOSC slow (.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(clock));
      inner one (a, b, c, d, e);
      always @(posedge clock) $display("%0d %0d %0d %0d %0d", a, b, c, d, e);
    endmodule)");
  const Outcome outcome = project.run_for("1ms");
  INFO(outcome.err);
  CHECK(outcome.out.starts_with("9 1 2 3 4\n"));
}

TEST_CASE("A mistake in a .v file is shown where it is, whichever its language") {
  const Project project;
  describe(project);
  project.write("top.v", "module top (input logic a);\nlogic b;\nalways_comb b = ;\nendmodule\n");
  CHECK_THAT(refusal_of(project), contains("%Error: top.v:3:") && !contains("top.v:1:"));
  project.write("top.v", "module top (input a);\nassign a = 1;\nendmodule\n");
  CHECK_THAT(refusal_of(project), contains("top.v:2:8: Assigning to input"));
}

TEST_CASE("A machine.toml sets the top module's parameters") {
  const Project project;
  project.write("top.v", R"(module top #(
      parameter Width = 1, width = 2, Offset = 0, Large = 0, Name = "none", parameter real Gain = 0,
      parameter [3:0] Nibble = 0, parameter [71:0] Wide = 0, parameter bit On = 0) (inout pad);
    localparam Fixed = 1;
    logic [Width-1:0] word;
    initial $display("%0d %0d %0d %0d %s %.2f %h %h %b", $bits(word), width, Offset, Large, Name, Gain, Nibble, Wide, On);
  endmodule)");
  describe(project, R"([fpga.parameters]
    Width = 48
    Offset = -3
    Large = 5_000_000_000
    Name = "it's $a b/c.hex"
    Gain = 0.25
    Nibble = 0xf
    Wide = "72'hE1_0000_0000_0000_0002"
    On = true)");
  const Outcome outcome = project.run_for("1ms");
  INFO(outcome.err);
  CHECK(outcome.out == "48 2 -3 5000000000 it's $a b/c.hex 0.25 f e10000000000000002 1\n");

  const auto refusal_with = [&](const std::string& parameters) {
    describe(project, "parameters = " + parameters);
    return refusal_of(project);
  };
  CHECK_THAT(
      refusal_with("{ Fixed = 2 }"),
      contains("machine.toml:4: top has no parameter \"Fixed\"; it has Width, width, Offset, "
               "Large, Name, Gain, Nibble, Wide, On\n"));
  CHECK_THAT(
      refusal_with("{ Nibble = 16 }"),
      contains("machine.toml:4: the parameter \"Nibble\" has 4 bits, and this value needs 5"));
  CHECK_THAT(refusal_with("{ On = \"yes\" }"), contains("this value needs 24"));
  CHECK_THAT(refusal_with("{ Wide = \"8'd256\" }"),
             contains("machine.toml:4: \"8'd256\" needs 9 bits"));
  CHECK_THAT(refusal_with("{ Wide = \"8'b12\" }"), contains("is no Verilog number"));
  CHECK_THAT(refusal_with("{ Name = \"a;b\" }"), contains("a parameter's text is one line"));
  CHECK_THAT(refusal_with("{ Gain = nan }"), contains("cannot be inf or nan"));
  CHECK_THAT(refusal_with("{ Width = [1] }"), contains("must be a number, true, false or text"));
  CHECK_THAT(refusal_with("{ \"a b\" = 1 }"), contains("cannot name a parameter"));
  CHECK_THAT(refusal_with("[\"Width=1\"]"), contains("must be a table"));
}

}  // namespace ledcade::test
