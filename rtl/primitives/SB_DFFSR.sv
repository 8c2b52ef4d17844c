// A flip-flop on the rising edge, with a synchronous reset.
module SB_DFFSR (output logic Q, input logic C, input logic R, input logic D);
  ledcade_flip_flop u_cell (
      .clock_i(C), .enable_i(1'b1), .force_i(R), .data_i(D), .data_o(Q));
endmodule
