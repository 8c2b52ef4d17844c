// Gathers the bits into words, and counts the frames that are whole.
module frame_loader (
    input  logic        clk,
    input  logic        clear_i,
    input  logic        bit_valid_i,
    input  logic        bit_i,
    output logic        write_o,      // until it is granted
    input  logic        granted_i,
    output logic [13:0] address_o,
    output logic [15:0] word_o,
    output logic [13:0] end_o         // the address after the last whole frame
);
  logic [14:0] shifter_q;
  logic [ 3:0] bits_q;

  always_ff @(posedge clk) begin
    if (bit_valid_i && &bits_q) begin
      word_o  <= {bit_i, shifter_q};
      write_o <= end_o != hat_pkg::MostWords && !clear_i;
    end else if (granted_i || clear_i) begin
      write_o <= 1'b0;
    end
    if (bit_valid_i) shifter_q <= {bit_i, shifter_q[14:1]};
    if (bit_valid_i || clear_i) bits_q <= clear_i ? '0 : bits_q + 1'b1;
  end

  always_ff @(posedge clk) begin
    if (granted_i || clear_i) begin
      if (clear_i || address_o - end_o == hat_pkg::FrameWords - 1'b1) begin
        end_o <= clear_i ? '0 : address_o + 1'b1;
      end
      address_o <= clear_i ? '0 : address_o + 1'b1;
    end
  end
endmodule
