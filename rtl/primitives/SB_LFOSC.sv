// The iCE40's 10 kHz oscillator, for simulation only.
module SB_LFOSC (
    input  logic CLKLFPU,
    input  logic CLKLFEN,
    output logic CLKLF
);
  logic level;

  ledcade_oscillator #(
      .Multiply(10_000)
  ) u_source (
      .reference_i(1'b0),
      .level_o(level)
  );

  assign CLKLF = level && CLKLFPU && CLKLFEN;
endmodule
