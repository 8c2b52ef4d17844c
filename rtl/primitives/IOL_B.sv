// Lattice Radiant's registers of a pin, whose buffer is a primitive of its own.
module IOL_B #(
    parameter string LATCHIN = "NONE_REG",
    parameter string DDROUT  = "NO"
) (
    input  logic PADDI, DO1, DO0,
    input  tri1  CE,
    input  logic IOLTO, HOLD, INCLK, OUTCLK,
    output logic PADDO, PADDT, DI1, DI0
);
  localparam logic [1:0] Input = LATCHIN == "LATCH_BYPASS" ? 2'b11
                               : LATCHIN == "LATCH_REG" ? 2'b10 : 2'b00;

  ledcade_io_cell #(.PinType({3'b110, DDROUT != "YES", Input})) u_cell (
      .clock_enable_i(CE),
      .pad_i(PADDI), .in_clock_i(INCLK), .hold_i(HOLD), .in_o({DI1, DI0}),
      .out_clock_i(OUTCLK), .out_i({DO1, DO0}), .drive_i(IOLTO), .pad_o(PADDO), .drive_o(PADDT));
endmodule
