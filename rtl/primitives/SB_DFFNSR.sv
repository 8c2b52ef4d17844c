// A flip-flop on the falling edge, with a synchronous reset.
module SB_DFFNSR (output logic Q, input logic C, input logic R, input logic D);
  ledcade_flip_flop #(.Falling(1'b1)) u_cell (
      .clock_i(C), .enable_i(1'b1), .force_i(R), .data_i(D), .data_o(Q));
endmodule
