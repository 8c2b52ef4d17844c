// The iCE40's PLL with simple feedback, for simulation only. It locks at once.
module SB_PLL40_CORE #(
    parameter logic [3:0] DIVR = '0,
    parameter logic [6:0] DIVF = '0,
    parameter logic [2:0] DIVQ = '0,
    /* verilator lint_off UNUSEDPARAM */
    parameter FEEDBACK_PATH = "SIMPLE",
    parameter logic [2:0] FILTER_RANGE = '0
    /* verilator lint_on UNUSEDPARAM */
) (
    input  logic REFERENCECLK,
    input  logic RESETB,
    input  logic BYPASS,
    output logic PLLOUTGLOBAL,
    output logic LOCK
);
  logic level;

  ledcade_oscillator #(
      .Multiply(int'(DIVF) + 1),
      .Divide  ((int'(DIVR) + 1) << DIVQ),
      .Follows (1'b1)
  ) u_source (
      .reference_i(REFERENCECLK),
      .level_o(level)
  );

  assign PLLOUTGLOBAL = BYPASS ? REFERENCECLK : level && RESETB;
  assign LOCK = RESETB;
endmodule
