// Lattice Radiant's name for SB_DFFESS.
module FD1P3JZ (input logic D, CK, input tri1 SP, input logic PD, output logic Q);
  ledcade_flip_flop #(.Forced(1'b1)) u_cell (
      .clock_i(CK), .enable_i(SP), .force_i(PD), .data_i(D), .data_o(Q));
endmodule
