// The iCE40's PLL, as Lattice Radiant names it, for simulation only.
/* verilator lint_off UNUSED */
module PLL_B #(
    parameter string DIVR = "0",
    parameter string DIVF = "0",
    parameter string DIVQ = "0",
    parameter string FEEDBACK_PATH = "SIMPLE",
    parameter string PLLOUT_SELECT_PORTA = "GENCLK",
    parameter string PLLOUT_SELECT_PORTB = "GENCLK",
    parameter FILTER_RANGE = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    parameter DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter FDA_FEEDBACK = 0,
    parameter FDA_RELATIVE = 0,
    parameter SHIFTREG_DIV_MODE = 0,
    parameter TEST_MODE = 0,
    parameter EXTERNAL_DIVIDE_FACTOR = 1,
    parameter ENABLE_ICEGATE_PORTA = 0,
    parameter ENABLE_ICEGATE_PORTB = 0,
    parameter FREQUENCY_PIN_REFERENCECLK = "NONE"
) (
    input logic REFERENCECLK, RESET_N, BYPASS, FEEDBACK, LATCH, SCLK, SDI,
    input logic DYNAMICDELAY0, DYNAMICDELAY1, DYNAMICDELAY2, DYNAMICDELAY3,
    input logic DYNAMICDELAY4, DYNAMICDELAY5, DYNAMICDELAY6, DYNAMICDELAY7,
    output logic OUTCORE, OUTGLOBAL, OUTCOREB, OUTGLOBALB, INTFBOUT, LOCK, SDO
);
  logic full, half_q;

  ledcade_pll #(
      .DivR  (DIVR.atoi()),
      .DivF  (DIVF.atoi()),
      .DivQ  (DIVQ.atoi()),
      .Simple(FEEDBACK_PATH == "SIMPLE")
  ) u_pll (
      .reference_i(REFERENCECLK),
      .run_i(RESET_N),
      .bypass_i(BYPASS),
      .clock_o(full),
      .locked_o(LOCK)
  );

  always_ff @(posedge full) half_q <= !half_q;

  assign OUTGLOBAL = PLLOUT_SELECT_PORTA == "GENCLK_HALF" ? half_q : full;
  assign OUTGLOBALB = PLLOUT_SELECT_PORTB == "GENCLK_HALF" ? half_q : full;
  assign OUTCORE = OUTGLOBAL;
  assign OUTCOREB = OUTGLOBALB;
  assign INTFBOUT = 1'b0;
  assign SDO = 1'b0;
endmodule
