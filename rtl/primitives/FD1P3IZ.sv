// Lattice Radiant's name for SB_DFFESR.
module FD1P3IZ (input logic D, CK, input tri1 SP, input logic CD, output logic Q);
  ledcade_flip_flop u_cell (
      .clock_i(CK), .enable_i(SP), .force_i(CD), .data_i(D), .data_o(Q));
endmodule
