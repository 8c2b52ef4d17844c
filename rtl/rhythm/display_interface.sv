// Scans the panel on a 14-bit counter: a row pair each period, so 91.6 refreshes a second at 24 MHz.
// A column takes four clocks, in which its two pixels are asked for and the one before is clocked in.
// After the last, the panel goes dark, takes the row, and lights again.
module display_interface (
    input  logic                      clk,
    output logic                      tick_o,   // for one clock in each period
    output logic                      read_o,
    output logic                [4:0] x_o,
    output logic                [4:0] y_o,
    input  rhythm_pkg::colour_t       colour_i,
    output logic                      clock_o,
    output logic                      latch_o,
    output logic                      lit_o,
    output logic                [3:0] row_o,
    output rhythm_pkg::colour_t       upper_o,
    output rhythm_pkg::colour_t       lower_o
);
  localparam logic [13:0] LastClock = 130;
  localparam logic [13:0] Dark = 132;
  localparam logic [13:0] Latch = 134;
  localparam logic [13:0] Latched = 136;
  localparam logic [13:0] Lit = 138;

  logic [13:0] count_q;
  logic [3:0] next_row_q;
  rhythm_pkg::colour_t upper_q;

  assign tick_o = count_q == Lit;
  assign read_o = count_q < 128;
  assign x_o = count_q[6:2];
  assign y_o = {count_q[0], next_row_q};

  always_ff @(posedge clk) begin
    count_q <= count_q + 1'b1;
    if (count_q <= LastClock) begin
      if (count_q[1:0] == 2'd0) clock_o <= count_q != '0;
      if (count_q[1:0] == 2'd1) upper_q <= colour_i;
      if (count_q[1:0] == 2'd2) begin
        clock_o <= 1'b0;
        upper_o <= upper_q;
        lower_o <= colour_i;
      end
    end else if (count_q <= Lit) begin
      if (count_q == Dark) lit_o <= 1'b0;
      if (count_q == Latch) begin
        latch_o <= 1'b1;
        row_o   <= next_row_q;
      end
      if (count_q == Latched) latch_o <= 1'b0;
      if (count_q == Lit) begin
        lit_o <= 1'b1;
        next_row_q <= next_row_q + 1'b1;
      end
    end
  end
endmodule
