// Lights one row while it shifts in the next. A row takes 256 clocks, and a sweep keeps to one frame.
module row_scanner (
    input  logic        clk,
    input  logic        enable_i,
    input  logic        showing_i,
    input  logic [13:0] frame_i,
    output logic        read_o,       // it is never refused
    output logic [13:0] address_o,
    input  logic [15:0] word_i,
    output logic        shift_o,
    output logic        row_bit_o,
    output logic        column_bit_o,
    output logic        latch_o,
    output logic        lit_o
);
  localparam logic [7:0] Latch = 254;

  logic [ 7:0] step_q;
  logic [ 4:0] row_q;
  logic [31:0] columns_q;
  logic whole_q, latched_whole_q;  // the frame has been there since the sweep began

  always_ff @(posedge clk) begin
    lit_o <= enable_i && showing_i && latched_whole_q && step_q < Latch - 1'b1;
    latch_o <= step_q == Latch;
    shift_o <= 1'b0;
    if (step_q[7:6] == 1) begin
      // A bit at each even step, and the clock's rise at each odd one.
      shift_o <= step_q[0];
      column_bit_o <= columns_q[step_q[5:1]];
      row_bit_o <= step_q[5:1] == row_q;
    end else if (step_q < 4) begin
      read_o <= !step_q[1];
      if (step_q[1]) columns_q <= {word_i, columns_q[31:16]};
      if (step_q == '0 && row_q == '0) address_o <= frame_i + 1'b1;
      else if (step_q[1] != step_q[0]) address_o <= address_o + 1'b1;
    end
    if (step_q == Latch || !showing_i) latched_whole_q <= showing_i && whole_q;
    if ((step_q == '0 && row_q == '0) || !showing_i) whole_q <= showing_i;
    if (step_q == Latch) row_q <= row_q + 1'b1;
    step_q <= step_q + 1'b1;
  end
endmodule
