// What a new player sees. A pixel comes a clock after it is asked for.
module display_title (
    input  logic       clk,
    input  logic       read_i,
    input  logic [4:0] x_i,
    input  logic [4:0] y_i,
    output logic       lit_o
);
  function automatic logic [31:0] title_row(input logic [4:0] y);
    case (y)
      5'd2:  title_row = 32'b00000000100000000000000100000000;
      5'd3:  title_row = 32'b00000000010000000000001000000000;
      5'd4:  title_row = 32'b00000000001000000000010000000000;
      5'd5:  title_row = 32'b00000000000110000001100000000000;
      5'd6:  title_row = 32'b00000000000110000001100000000000;
      5'd8:  title_row = 32'b00000000000111111111100000000000;
      5'd9:  title_row = 32'b00000000011000000000011000000000;
      5'd10: title_row = 32'b00000000011000000000011000000000;
      5'd11: title_row = 32'b00000000010111111111101000000000;
      5'd12: title_row = 32'b00000000010010011001001000000000;
      5'd13: title_row = 32'b00000000010001100110001000000000;
      5'd14: title_row = 32'b00000000011000100100011000000000;
      5'd15: title_row = 32'b00000000000111111111100000000000;
      5'd19: title_row = 32'b00000001010111011100011100000000;
      5'd20: title_row = 32'b00000001010010001000010100000000;
      5'd21: title_row = 32'b00000001110010001000011100000000;
      5'd22: title_row = 32'b00000001010010001000010100000000;
      5'd23: title_row = 32'b00000001010111001000010100000000;
      5'd25: title_row = 32'b00000001100111010101000100000000;
      5'd26: title_row = 32'b00000001010101010101101100000000;
      5'd27: title_row = 32'b00000001010110010101010100000000;
      5'd28: title_row = 32'b00000001010101010101000100000000;
      5'd29: title_row = 32'b00000001100101011101000100000000;
      default: title_row = '0;
    endcase
  endfunction

  always_ff @(posedge clk) begin
    if (read_i) lit_o <= 1'(title_row(y_i) >> ~x_i);
  end
endmodule
