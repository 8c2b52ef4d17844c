// Lattice Radiant's constant 1.
module VHI (output logic Z);
  assign Z = 1'b1;
endmodule
