// A flip-flop on the falling edge.
module SB_DFFN (output logic Q, input logic C, input logic D);
  ledcade_flip_flop #(.Falling(1'b1)) u_cell (
      .clock_i(C), .enable_i(1'b1), .force_i(1'b0), .data_i(D), .data_o(Q));
endmodule
