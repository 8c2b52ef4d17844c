// A flip-flop on the rising edge, with an enable and a synchronous reset.
module SB_DFFESR (output logic Q, input logic C, input tri1 E, input logic R, input logic D);
  ledcade_flip_flop u_cell (
      .clock_i(C), .enable_i(E), .force_i(R), .data_i(D), .data_o(Q));
endmodule
