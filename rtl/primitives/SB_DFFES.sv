// A flip-flop on the rising edge, with an enable and an asynchronous set.
module SB_DFFES (output logic Q, input logic C, input tri1 E, input logic S, input logic D);
  ledcade_flip_flop #(.Asynchronous(1'b1), .Forced(1'b1)) u_cell (
      .clock_i(C), .enable_i(E), .force_i(S), .data_i(D), .data_o(Q));
endmodule
