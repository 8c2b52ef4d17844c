// Lattice Radiant's output buffer.
module OB (input logic I, output logic O);
  assign O = I;
endmodule
