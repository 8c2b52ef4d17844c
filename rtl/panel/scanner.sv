// Binary-coded modulation. Each row pair gets six slots, one for each bit of a colour, which light it
// for 39, 78, ... 1248 clocks. A slot opens with three dark clocks, in which the row changes and the
// latch opens, and its last 64 shift in the next slot's bits. A row takes 2500 clocks, so at 12 MHz
// the panel refreshes 300 times a second and is lit 98.3% of the time.
module scanner (
    input  logic                    clk,
    input  logic              [7:0] dimming_i,
    output logic                    refresh_ends_o,  // the next pixel read is a refresh's first
    output logic                    read_o,
    output logic              [8:0] read_place_o,
    input  panel_pkg::pixel_t       upper_i,
    input  panel_pkg::pixel_t       lower_i,
    output logic                    clock_o,
    output logic                    latch_o,
    output logic                    lit_o,
    output logic              [3:0] row_o,
    output logic              [2:0] upper_o,         // red, green, blue
    output logic              [2:0] lower_o
);
  localparam logic [10:0] Unit = 39;
  localparam logic [10:0] DarkClocks = 3;
  localparam logic [10:0] ShiftClocks = 64;
  localparam logic [2:0] LastPlane = 5;

  logic [10:0] left_q;  // clocks to the slot's end
  logic [3:0] next_row_q;  // of the slot that is being shifted in
  logic [2:0] next_plane_q;
  logic [1:0] opening_q;  // the two clocks in which the latch opens and closes
  logic [7:0] brightness_q;
  logic [18:0] exposure_q;  // the slot's lit clocks, in 256ths
  logic [10:0] lit_left_q;

  // Five bits become six by repeating the highest, so that 31 is full scale.
  function automatic logic [2:0] bits_of(input logic [15:0] pixel, input logic [2:0] plane);
    logic [5:0] red, green, blue;
    red = {pixel[15:11], pixel[15]};
    green = pixel[10:5];
    blue = {pixel[4:0], pixel[4]};
    bits_of = {red[plane], green[plane], blue[plane]};
  endfunction

  // Each column is read, put on the pins a clock later, and clocked in a clock after that. For most
  // of a slot none of this moves.
  always_ff @(posedge clk) begin
    if (left_q < ShiftClocks + DarkClocks) begin
      refresh_ends_o <= left_q == ShiftClocks + 11'd2 && !opening_q[0] && next_row_q == '0 && next_plane_q == '0;
      if (refresh_ends_o) brightness_q <= ~dimming_i;
      read_o  <= left_q[0] && left_q != 1;
      clock_o <= !left_q[0] && left_q < ShiftClocks;
      if (left_q[0]) begin
        read_place_o <= {next_row_q, 5'd0 - left_q[5:1]};
        if (left_q < ShiftClocks) begin
          upper_o <= bits_of(upper_i, next_plane_q);
          lower_o <= bits_of(lower_i, next_plane_q);
        end
      end
    end else begin
      clock_o <= 1'b0;
    end
  end

  always_ff @(posedge clk) begin
    left_q <= left_q - 1'b1;
    lit_o  <= lit_left_q != '0;
    if (lit_left_q != '0) lit_left_q <= lit_left_q - 1'b1;

    if (left_q == '0) begin
      opening_q <= 2'b01;
      if (next_plane_q == '0) begin
        // Shifting takes longer than this slot's light.
        left_q <= ShiftClocks + DarkClocks - 1'b1;
        // 256ths for 255ths, so that full brightness is the whole unit.
        exposure_q <= 19'(Unit) * (19'(brightness_q) + 19'(brightness_q[7]));
      end else begin
        left_q <= (Unit << next_plane_q) + DarkClocks - 1'b1;
        exposure_q <= exposure_q << 1;
      end
    end else if (opening_q != '0) begin
      opening_q <= opening_q << 1;
      latch_o   <= opening_q[0];
      if (opening_q[0]) begin
        row_o <= next_row_q;
        next_plane_q <= next_plane_q == LastPlane ? '0 : next_plane_q + 1'b1;
        if (next_plane_q == LastPlane) next_row_q <= next_row_q + 1'b1;
      end else begin
        lit_left_q <= exposure_q[18:8];
      end
    end
  end
endmodule
