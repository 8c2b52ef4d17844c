// Lattice Radiant's name for SB_LFOSC.
module LSOSC (
    input  logic CLKLFPU,
    input  logic CLKLFEN,
    output logic CLKLF
);
  SB_LFOSC u_oscillator (.*);
endmodule
