// A clock for the models of the iCE40's primitives. ledcade finds these variables by their names,
// and toggles the level at Multiply / Divide times the reference's rate, or at that many Hz.
module ledcade_oscillator #(
    parameter int Multiply = 1,
    parameter int Divide   = 1,
    parameter bit Follows  = 1'b0
) (
    input  logic reference_i,
    output logic level_o
);
  logic oscillator_level  /*verilator public_flat_rw*/ = 1'b0;
  logic [31:0] oscillator_multiply  /*verilator public_flat_rd*/ = Multiply;
  logic [31:0] oscillator_divide  /*verilator public_flat_rd*/ = Divide;
  logic oscillator_follows  /*verilator public_flat_rd*/ = Follows;
  logic oscillator_reference  /*verilator public_flat_rd*/;

  assign oscillator_reference = reference_i;
  assign level_o = oscillator_level;
endmodule
