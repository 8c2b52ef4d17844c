// Lattice Radiant's two-way buffer, which lets go while T_N is low.
module BB_B (input logic T_N, I, output logic O, inout wire B);
  assign B = T_N ? I : 1'bz;
  assign O = B;
endmodule
