// Lattice Radiant's input buffer.
module IB (input logic I, output logic O);
  assign O = I;
endmodule
