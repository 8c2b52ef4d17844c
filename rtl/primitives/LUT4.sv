// Lattice Radiant's name for SB_LUT4.
/* verilator lint_off WIDTH */
module LUT4 #(
    parameter INIT = "0x0000"
) (
    input  logic A, B, C, D,
    output logic Z
);
  `include "ledcade_number.svh"
  localparam logic [15:0] Table = number(INIT);

  assign Z = Table[{D, C, B, A}];
endmodule
