// A flip-flop on the falling edge, with an enable.
module SB_DFFNE (output logic Q, input logic C, input tri1 E, input logic D);
  ledcade_flip_flop #(.Falling(1'b1)) u_cell (
      .clock_i(C), .enable_i(E), .force_i(1'b0), .data_i(D), .data_o(Q));
endmodule
