// A flip-flop on the falling edge, with a synchronous set.
module SB_DFFNSS (output logic Q, input logic C, input logic S, input logic D);
  ledcade_flip_flop #(.Falling(1'b1), .Forced(1'b1)) u_cell (
      .clock_i(C), .enable_i(1'b1), .force_i(S), .data_i(D), .data_o(Q));
endmodule
