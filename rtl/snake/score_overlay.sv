// Four hexadecimal seven-segment digits, one in each of the last four cells of the bottom two rows.
// A pixel comes a clock after its position.
module score_overlay (
    input  logic        clk,
    input  logic [15:0] score_i,
    input  logic [ 5:0] cell_x_i,
    input  logic [ 4:0] cell_y_i,
    input  logic [ 4:0] x_i,
    input  logic [ 4:0] y_i,
    output logic        lit_o
);
  // Bit 0 is the top segment; they go round clockwise, and bit 6 is the middle one.
  function automatic logic [6:0] segments_of(input logic [3:0] digit);
    case (digit)
      4'h0: segments_of = 7'b0111111;
      4'h1: segments_of = 7'b0000110;
      4'h2: segments_of = 7'b1011011;
      4'h3: segments_of = 7'b1001111;
      4'h4: segments_of = 7'b1100110;
      4'h5: segments_of = 7'b1101101;
      4'h6: segments_of = 7'b1111101;
      4'h7: segments_of = 7'b0000111;
      4'h8: segments_of = 7'b1111111;
      4'h9: segments_of = 7'b1101111;
      4'hA: segments_of = 7'b1110111;
      4'hB: segments_of = 7'b1111100;
      4'hC: segments_of = 7'b0111001;
      4'hD: segments_of = 7'b1011110;
      4'hE: segments_of = 7'b1111001;
      default: segments_of = 7'b1110001;
    endcase
  endfunction

  // A digit is 15 pixels by 29, with strokes of three.
  function automatic logic [6:0] segment_at(input logic [4:0] x, input logic [5:0] y);
    logic left, between, right, upper, lower;
    left = x < 3;
    between = x >= 3 && x < 12;
    right = x >= 12 && x < 15;
    upper = y >= 8 && y < 19;
    lower = y >= 22 && y < 33;
    segment_at = {
      between && y >= 19 && y < 22,
      left && upper,
      left && lower,
      between && y >= 32 && y < 35,
      right && lower,
      right && upper,
      between && y >= 6 && y < 9
    };
  endfunction

  always_ff @(posedge clk) begin
    lit_o <= 1'b0;
    if (cell_y_i[4:1] == 11 && cell_x_i[5:2] == 7) begin
      lit_o <= (segments_of(score_i[4*(3-cell_x_i[1:0])+:4]) &
                segment_at(x_i, 6'(y_i) + (cell_y_i[0] ? 6'd20 : 6'd0))) != '0;
    end
  end
endmodule
