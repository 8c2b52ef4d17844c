// The iCE40's 48 MHz oscillator, for simulation only: synthesis has its own.
// ledcade finds the two variables by their names, and toggles the one at the rate of the other.
module SB_HFOSC #(
    parameter logic [31:0] CLKHF_DIV = "0b00"
) (
    input  logic CLKHFPU,
    input  logic CLKHFEN,
    output logic CLKHF
);
  // The low bits of the digits' character codes are their values.
  localparam logic [1:0] Halvings = {CLKHF_DIV[8], CLKHF_DIV[0]};

  logic oscillator_level  /*verilator public_flat_rw*/ = 1'b0;
  logic [31:0] oscillator_hz  /*verilator public_flat_rd*/ = 48_000_000 >> Halvings;

  assign CLKHF = oscillator_level && CLKHFPU && CLKHFEN;
endmodule
