// One of the RGB driver's pins as an open-drain pin.
module SB_IO_OD #(
    /* verilator lint_off WIDTH */
    parameter logic [5:0] PIN_TYPE = '0,
    parameter bit NEG_TRIGGER = 1'b0
) (
    inout  wire  PACKAGEPIN,
    input  logic LATCHINPUTVALUE,
    input  tri1  CLOCKENABLE,
    input  logic INPUTCLK, OUTPUTCLK, OUTPUTENABLE, DOUT1, DOUT0,
    output logic DIN1, DIN0
);
  /* verilator lint_off UNUSED */
  logic level, driven;

  ledcade_io_cell #(.PinType(PIN_TYPE), .Falling(NEG_TRIGGER)) u_cell (
      .clock_enable_i(CLOCKENABLE),
      .pad_i(PACKAGEPIN), .in_clock_i(INPUTCLK), .hold_i(LATCHINPUTVALUE), .in_o({DIN1, DIN0}),
      .out_clock_i(OUTPUTCLK), .out_i({DOUT1, DOUT0}), .drive_i(OUTPUTENABLE),
      .pad_o(level), .drive_o(driven));

  if (PIN_TYPE[5:4] != 0) begin : g_output
    assign PACKAGEPIN = driven && !level ? 1'b0 : 1'bz;
  end
endmodule
