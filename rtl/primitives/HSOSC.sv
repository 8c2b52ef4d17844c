// Lattice Radiant's name for SB_HFOSC.
module HSOSC #(
    parameter string CLKHF_DIV = "0b00"
) (
    input  logic CLKHFPU,
    input  logic CLKHFEN,
    output logic CLKHF
);
  SB_HFOSC #(.CLKHF_DIV(CLKHF_DIV)) u_oscillator (.*);
endmodule
