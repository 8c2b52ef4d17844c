// Lattice Radiant's name for SB_DFFES.
module FD1P3BZ (input logic D, CK, input tri1 SP, input logic PD, output logic Q);
  ledcade_flip_flop #(.Asynchronous(1'b1), .Forced(1'b1)) u_cell (
      .clock_i(CK), .enable_i(SP), .force_i(PD), .data_i(D), .data_o(Q));
endmodule
