// A flip-flop on the rising edge, with a synchronous set.
module SB_DFFSS (output logic Q, input logic C, input logic S, input logic D);
  ledcade_flip_flop #(.Forced(1'b1)) u_cell (
      .clock_i(C), .enable_i(1'b1), .force_i(S), .data_i(D), .data_o(Q));
endmodule
