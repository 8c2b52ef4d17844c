// The iCE40's PLL, as Yosys names it, for simulation only.
/* verilator lint_off UNUSED */
module SB_PLL40_CORE #(
    parameter logic [3:0] DIVR = '0,
    parameter logic [6:0] DIVF = '0,
    parameter logic [2:0] DIVQ = '0,
    parameter string FEEDBACK_PATH = "SIMPLE",
    parameter string PLLOUT_SELECT = "GENCLK",
    parameter FILTER_RANGE = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    parameter DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter FDA_FEEDBACK = 0,
    parameter FDA_RELATIVE = 0,
    parameter SHIFTREG_DIV_MODE = 0,
    parameter TEST_MODE = 0,
    parameter EXTERNAL_DIVIDE_FACTOR = 1,
    parameter ENABLE_ICEGATE = 0
) (
    input  logic       REFERENCECLK,
    input  logic       RESETB,
    input  logic       BYPASS,
    input  logic       EXTFEEDBACK,
    input  logic [7:0] DYNAMICDELAY,
    input  logic       LATCHINPUTVALUE,
    input  logic       SCLK,
    input  logic       SDI,
    output logic       SDO,
    output logic       PLLOUTCORE,
    output logic       PLLOUTGLOBAL,
    output logic       LOCK
);
  ledcade_pll #(
      .DivR  (int'(DIVR)),
      .DivF  (int'(DIVF)),
      .DivQ  (int'(DIVQ)),
      .Simple(FEEDBACK_PATH == "SIMPLE"),
      .Half  (PLLOUT_SELECT == "GENCLK_HALF")
  ) u_pll (
      .reference_i(REFERENCECLK),
      .run_i(RESETB),
      .bypass_i(BYPASS),
      .clock_o(PLLOUTGLOBAL),
      .locked_o(LOCK)
  );

  assign PLLOUTCORE = PLLOUTGLOBAL;
  assign SDO = 1'b0;
endmodule
