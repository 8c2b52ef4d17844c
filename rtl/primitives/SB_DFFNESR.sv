// A flip-flop on the falling edge, with an enable and a synchronous reset.
module SB_DFFNESR (output logic Q, input logic C, input tri1 E, input logic R, input logic D);
  ledcade_flip_flop #(.Falling(1'b1)) u_cell (
      .clock_i(C), .enable_i(E), .force_i(R), .data_i(D), .data_o(Q));
endmodule
