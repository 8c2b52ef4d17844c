// Lattice Radiant's name for SB_RGBA_DRV.
/* verilator lint_off UNUSED */
/* verilator lint_off WIDTH */
module RGB #(
    parameter CURRENT_MODE = "0",
    parameter RGB0_CURRENT = "0b000000",
    parameter RGB1_CURRENT = "0b000000",
    parameter RGB2_CURRENT = "0b000000"
) (
    input  logic CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM,
    output logic RGB2, RGB1, RGB0
);
  `include "ledcade_number.svh"
  localparam logic [2:0] HasCurrent = {
    number(RGB2_CURRENT) != 0, number(RGB1_CURRENT) != 0, number(RGB0_CURRENT) != 0
  };

  assign RGB0 = !(CURREN && RGBLEDEN && RGB0PWM && HasCurrent[0]);
  assign RGB1 = !(CURREN && RGBLEDEN && RGB1PWM && HasCurrent[1]);
  assign RGB2 = !(CURREN && RGBLEDEN && RGB2PWM && HasCurrent[2]);
endmodule
