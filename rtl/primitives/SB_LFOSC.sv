// The iCE40's 10 kHz oscillator, for simulation only.
module SB_LFOSC (
    input  logic CLKLFPU,
    input  logic CLKLFEN,
    output logic CLKLF
);
  logic unused_settled;

  ledcade_oscillator #(
      .Multiply(10_000)
  ) u_source (
      .reference_i(1'b0),
      .enable_i(CLKLFPU && CLKLFEN),
      .level_o(CLKLF),
      .settled_o(unused_settled)
  );
endmodule
