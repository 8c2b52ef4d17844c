// Lattice Radiant's constant 0.
module VLO (output logic Z);
  assign Z = 1'b0;
endmodule
