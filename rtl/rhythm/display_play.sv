// Two lanes with their beats, the target line, the hits and misses below it, and the round's number.
// A pixel comes a clock after it is asked for.
module display_play (
    input  logic                       clk,
    input  logic                       read_i,
    input  logic                [ 4:0] x_i,
    input  logic                [ 4:0] y_i,
    input  logic                [31:0] left_beats_i,
    input  logic                [31:0] right_beats_i,
    input  rhythm_pkg::colour_t        left_flash_i,
    input  rhythm_pkg::colour_t        right_flash_i,
    input  logic                [ 1:0] round_i,
    output rhythm_pkg::colour_t        colour_o
);
  localparam logic [4:0] TargetRow = 26;

  // Four columns by seven rows, with the top left highest.
  function automatic logic [27:0] digit_of(input logic [1:0] number);
    case (number)
      2'd0: digit_of = 28'b0010_0110_0010_0010_0010_0010_0111;
      2'd1: digit_of = 28'b0110_1001_0001_0010_0100_1000_1111;
      default: digit_of = 28'b1110_0001_0001_0110_0001_0001_1110;
    endcase
  endfunction

  // The lanes mirror each other, so `column` counts inwards from the nearer edge.
  function automatic logic [2:0] lane_pixel(input logic [3:0] column, input logic [4:0] y,
                                            input logic has_beat, input logic [2:0] flash);
    logic in_lane, on_rail;
    in_lane = column >= 3 && column <= 9;
    on_rail = column == 1 || column == 11;
    if (y > TargetRow + 5'd1 && flash != rhythm_pkg::Dark) begin
      lane_pixel = column >= 1 && column <= 11 ? flash : rhythm_pkg::Dark;
    end else if (in_lane) begin
      // The line is dotted here, so that a beat on it shows.
      lane_pixel = has_beat || (y == TargetRow && !column[0]) ? rhythm_pkg::White : rhythm_pkg::Dark;
    end else begin
      lane_pixel = y == TargetRow || (on_rail && y[1:0] == '0) ? rhythm_pkg::White : rhythm_pkg::Dark;
    end
  endfunction

  always_ff @(posedge clk) begin
    if (read_i) begin
      if (x_i >= 14 && x_i <= 17 && y_i >= 1 && y_i <= 7) begin
        colour_o <= {3{1'(digit_of(round_i) >> {3'd7 - y_i[2:0], 2'(5'd17 - x_i)})}};
      end else if (x_i[4]) begin
        colour_o <= lane_pixel(~x_i[3:0], y_i, right_beats_i[y_i], right_flash_i);
      end else begin
        colour_o <= lane_pixel(x_i[3:0], y_i, left_beats_i[y_i], left_flash_i);
      end
    end
  end
endmodule
