// The iCE40's 48 MHz oscillator, for simulation only: synthesis has its own.
module SB_HFOSC #(
    parameter logic [31:0] CLKHF_DIV = "0b00"
) (
    input  logic CLKHFPU,
    input  logic CLKHFEN,
    output logic CLKHF
);
  // The low bits of the digits' character codes are their values.
  localparam logic [1:0] Halvings = {CLKHF_DIV[8], CLKHF_DIV[0]};

  logic level;

  ledcade_oscillator #(
      .Multiply(48_000_000 >> Halvings)
  ) u_source (
      .reference_i(1'b0),
      .level_o(level)
  );

  assign CLKHF = level && CLKHFPU && CLKHFEN;
endmodule
