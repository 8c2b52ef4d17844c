// The models of the iCE40's primitives.

#include <filesystem>
#include <regex>

#include "tests/support/catch.hpp"
#include "tests/support/project.hpp"

namespace ledcade::test {
namespace {

namespace fs = std::filesystem;

// As YOSYS_SB_*, and without the two things in them that Verilator refuses.
std::string models_of_yosys() {
  std::string models;
  for (const fs::path prefix : {"/usr/share", "/usr/local/share"})
    if (models.empty()) models = read_file(prefix / "yosys/ice40/cells_sim.v");
  REQUIRE(!models.empty());
  models = std::regex_replace(models, std::regex("SB_"), "YOSYS_SB_");
  models = std::regex_replace(models, std::regex("CLOCK_ENABLE === 1'bz"), "1'b0");
  return "`define NO_ICE40_DEFAULT_ASSIGNMENTS\n" + models;
}

}  // namespace

TEST_CASE("The iCE40's primitives do what Yosys's models of them do") {
  constexpr int kComparisons = 64;
  const Project project;
  fs::copy(fs::path(LEDCADE_SOURCE_FOLDER) / "tests/fpga/library", project / "bench");
  project.write("yosys.v", models_of_yosys());
  project.write("words.hex", "1 22 333 4444\n");
  project.write("machine.toml", "[fpga]\ntop = \"top\"\nsources = [\"yosys.v\", \"bench/*.sv\"]\n");
  const Outcome outcome = project.run_for("0.5ms");
  INFO(outcome.err);
  std::string all_agree;
  for (int n = 0; n < kComparisons; ++n) all_agree += "agrees\n";
  CHECK(outcome.out == all_agree);
}

TEST_CASE("A PLL has two outputs in step, and a project's own primitive wins over ours") {
  const Project project;
  project.write("rtl/stubs.sv", "module SB_LUT4 (output O); assign O = 1; endmodule\n");
  project.write_design(R"(module top;
    logic reference, same, fast, full, half, early, late, own, boot;
    int references, sames, fasts, fulls, halves, earlies, races, lags, half_seen;
    SB_HFOSC #(.CLKHF_DIV("0b10")) source (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(reference));
    SB_PLL40_2_PAD #(.DIVF(79), .DIVQ(4)) passing (
        .PACKAGEPIN(reference), .RESETB(1'b1), .PLLOUTCOREA(same), .PLLOUTGLOBALB(fast));
    SB_PLL40_2F_CORE #(.DIVF(63), .DIVQ(4), .PLLOUT_SELECT_PORTB("GENCLK_HALF")) halving (
        .REFERENCECLK(reference), .RESETB(1'b1), .PLLOUTGLOBALA(full), .PLLOUTCOREB(half));
    SB_PLL40_2F_PAD #(.DIVF(2), .DIVQ(2), .FEEDBACK_PATH("PHASE_AND_DELAY"),
        .PLLOUT_SELECT_PORTA("SHIFTREG_0deg"), .PLLOUT_SELECT_PORTB("SHIFTREG_90deg")) shifting (
        .PACKAGEPIN(reference), .RESETB(1'b1), .PLLOUTCOREA(early), .PLLOUTCOREB(late));
    SB_LUT4 stub (.O(own));
    SB_WARMBOOT restart (.BOOT(boot), .S1(1'b1), .S0(1'b0));
    always_ff @(posedge same) sames <= sames + 1;
    always_ff @(posedge fast) fasts <= fasts + 1;
    always_ff @(posedge full) fulls <= fulls + 1;
    always_ff @(posedge early) earlies <= earlies + 1;
    always_ff @(posedge late) lags <= lags + int'(early);
    always_ff @(posedge half) begin
      halves <= halves + 1;
      if (fulls != 2 * halves + 1) races <= races + 1;
    end
    function automatic int megahertz(int cycles); return (cycles + 50) / 100; endfunction
    always_ff @(posedge reference) begin
      references <= references + 1;
      boot <= references == 1300;
      if (references == 1200)
        $display("%0d %0d, %0d %0d with %0d races, %0d %0d, %b", megahertz(sames), megahertz(fasts),
                 megahertz(fulls), megahertz(halves), races, megahertz(earlies), megahertz(lags), own);
    end
  endmodule)");
  const Outcome outcome = project.run_for("0.2ms");
  CHECK(outcome.out == "12 60, 48 24 with 0 races, 36 36, 1\n");
  CHECK_THAT(outcome.err, contains("a warm boot into image 2 is not modelled"));
}

}  // namespace ledcade::test
