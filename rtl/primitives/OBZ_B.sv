// Lattice Radiant's output buffer, which lets go while T_N is low.
module OBZ_B (input logic I, T_N, output wire O);
  assign O = T_N ? I : 1'bz;
endmodule
