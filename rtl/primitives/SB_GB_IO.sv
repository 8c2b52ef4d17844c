// A pin that also feeds a global buffer.
/* verilator lint_off UNUSED */
module SB_GB_IO #(
    /* verilator lint_off WIDTH */
    parameter logic [5:0] PIN_TYPE = '0,
    parameter bit PULLUP = 1'b0,
    parameter bit NEG_TRIGGER = 1'b0,
    parameter IO_STANDARD = "SB_LVCMOS"
) (
    inout  wire  PACKAGE_PIN,
    output logic GLOBAL_BUFFER_OUTPUT,
    input  logic LATCH_INPUT_VALUE,
    input  tri1  CLOCK_ENABLE,
    input  logic INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
    output logic D_IN_0, D_IN_1
);
  logic level, driven;

  ledcade_io_cell #(.PinType(PIN_TYPE), .Falling(NEG_TRIGGER)) u_cell (
      .clock_enable_i(CLOCK_ENABLE),
      .pad_i(PACKAGE_PIN), .in_clock_i(INPUT_CLK), .hold_i(LATCH_INPUT_VALUE),
      .in_o({D_IN_1, D_IN_0}),
      .out_clock_i(OUTPUT_CLK), .out_i({D_OUT_1, D_OUT_0}), .drive_i(OUTPUT_ENABLE),
      .pad_o(level), .drive_o(driven));

  if (PIN_TYPE[5]) begin : g_three_states
    assign PACKAGE_PIN = driven ? level : 1'bz;
  end else if (PIN_TYPE[4]) begin : g_output
    assign PACKAGE_PIN = level;
  end
  if (PULLUP) begin : g_pull_up
    pullup (PACKAGE_PIN);
  end
  assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;
endmodule
