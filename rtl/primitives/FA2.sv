// Lattice Radiant's pair of look-up tables, each with its carry.
/* verilator lint_off WIDTH */
module FA2 #(
    parameter INIT0 = "0xc33c",
    parameter INIT1 = "0xc33c"
) (
    input  logic A0, B0, C0, D0, CI0, A1, B1, C1, D1, CI1,
    output logic CO0, CO1, S0, S1
);
  `include "ledcade_number.svh"
  localparam logic [15:0] Table0 = number(INIT0), Table1 = number(INIT1);

  assign S0  = Table0[{D0, C0, B0, A0}];
  assign S1  = Table1[{D1, C1, B1, A1}];
  assign CO0 = B0 == C0 ? B0 : CI0;
  assign CO1 = B1 == C1 ? B1 : CI1;
endmodule
