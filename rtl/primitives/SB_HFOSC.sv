// The iCE40's 48 MHz oscillator, for simulation only: synthesis has its own.
module SB_HFOSC #(
    parameter string CLKHF_DIV = "0b00"  // or 2'b00
) (
    input  logic CLKHFPU,
    input  logic CLKHFEN,
    output logic CLKHF
);
  // A number arrives as the character of that code.
  localparam int Halvings = CLKHF_DIV == "0b01" || CLKHF_DIV == "\001" ? 1
                          : CLKHF_DIV == "0b10" || CLKHF_DIV == "\002" ? 2
                          : CLKHF_DIV == "0b11" || CLKHF_DIV == "\003" ? 3 : 0;

  logic unused_settled;

  ledcade_oscillator #(
      .Multiply(48_000_000 >> Halvings)
  ) u_source (
      .reference_i(1'b0),
      .enable_i(CLKHFPU && CLKHFEN),
      .level_o(CLKHF),
      .settled_o(unused_settled)
  );
endmodule
