// A flip-flop on the rising edge, with an enable and a synchronous set.
module SB_DFFESS (output logic Q, input logic C, input tri1 E, input logic S, input logic D);
  ledcade_flip_flop #(.Forced(1'b1)) u_cell (
      .clock_i(C), .enable_i(E), .force_i(S), .data_i(D), .data_o(Q));
endmodule
