// Lattice Radiant's input register of a pin.
module IFD1P3AZ (input logic D, input tri1 SP, input logic CK, output logic Q);
  ledcade_flip_flop u_cell (
      .clock_i(CK), .enable_i(SP), .force_i(1'b0), .data_i(D), .data_o(Q));
endmodule
