// A flip-flop on the rising edge, with an enable and an asynchronous reset.
module SB_DFFER (output logic Q, input logic C, input tri1 E, input logic R, input logic D);
  ledcade_flip_flop #(.Asynchronous(1'b1)) u_cell (
      .clock_i(C), .enable_i(E), .force_i(R), .data_i(D), .data_o(Q));
endmodule
