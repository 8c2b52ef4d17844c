// The iCE40's PLL on a pin, with two outputs.
/* verilator lint_off UNUSED */
module SB_PLL40_2F_PAD #(
    /* verilator lint_off WIDTH */
    parameter logic [3:0] DIVR = '0,
    parameter logic [6:0] DIVF = '0,
    parameter logic [2:0] DIVQ = '0,
    parameter logic [1:0] SHIFTREG_DIV_MODE = '0,
    parameter string FEEDBACK_PATH = "SIMPLE",
    parameter string PLLOUT_SELECT_PORTA = "GENCLK",
    parameter string PLLOUT_SELECT_PORTB = "GENCLK",
    parameter FILTER_RANGE = 0,
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    parameter DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter FDA_FEEDBACK = 0,
    parameter FDA_RELATIVE = 0,
    parameter TEST_MODE = 0,
    parameter EXTERNAL_DIVIDE_FACTOR = 1,
    parameter ENABLE_ICEGATE_PORTA = 0,
    parameter ENABLE_ICEGATE_PORTB = 0
) (
    input  logic       PACKAGEPIN,
    output logic       PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
    input  logic       EXTFEEDBACK,
    input  logic [7:0] DYNAMICDELAY,
    output logic       LOCK,
    input  logic       BYPASS, RESETB, LATCHINPUTVALUE,
    output logic       SDO,
    input  logic       SDI, SCLK
);
  ledcade_dual_pll #(
      .DivR(int'(DIVR)), .DivF(int'(DIVF)), .DivQ(int'(DIVQ)), .ShiftMode(int'(SHIFTREG_DIV_MODE)),
      .Feedback(FEEDBACK_PATH), .SelectA(PLLOUT_SELECT_PORTA), .SelectB(PLLOUT_SELECT_PORTB)
  ) u_pll (
      .reference_i(PACKAGEPIN), .run_i(RESETB), .bypass_i(BYPASS),
      .a_o(PLLOUTGLOBALA), .b_o(PLLOUTGLOBALB), .locked_o(LOCK));

  assign PLLOUTCOREA = PLLOUTGLOBALA;
  assign PLLOUTCOREB = PLLOUTGLOBALB;
  assign SDO = 1'b0;
endmodule
