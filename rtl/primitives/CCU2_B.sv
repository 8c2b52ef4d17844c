// Lattice Radiant's two steps of a carry chain.
/* verilator lint_off WIDTH */
module CCU2_B #(
    parameter INIT0 = "0xc33c",
    parameter INIT1 = "0xc33c"
) (
    input  logic A0, B0, C0, CIN, A1, B1, C1,
    output logic COUT, S0, S1
);
  `include "ledcade_number.svh"
  localparam logic [15:0] Table0 = number(INIT0), Table1 = number(INIT1);

  logic carry;

  assign carry = B0 == C0 ? B0 : CIN;
  assign COUT = B1 == C1 ? B1 : carry;
  assign S0 = Table0[{CIN, C0, B0, A0}];
  assign S1 = Table1[{carry, C1, B1, A1}];
endmodule
