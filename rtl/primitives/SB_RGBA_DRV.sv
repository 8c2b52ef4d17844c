// The three current sinks for an RGB LED. A pin is low while its LED is lit, and otherwise high, as
// the LED would pull it. Not modelled: how much current, unless it is none.
/* verilator lint_off UNUSED */
/* verilator lint_off WIDTH */
module SB_RGBA_DRV #(
    parameter CURRENT_MODE = "0b0",
    parameter RGB0_CURRENT = "0b000000",
    parameter RGB1_CURRENT = "0b000000",
    parameter RGB2_CURRENT = "0b000000"
) (
    input  logic CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM,
    output logic RGB0, RGB1, RGB2
);
  `include "ledcade_number.svh"
  localparam logic [2:0] HasCurrent = {
    number(RGB2_CURRENT) != 0, number(RGB1_CURRENT) != 0, number(RGB0_CURRENT) != 0
  };

  assign RGB0 = !(CURREN && RGBLEDEN && RGB0PWM && HasCurrent[0]);
  assign RGB1 = !(CURREN && RGBLEDEN && RGB1PWM && HasCurrent[1]);
  assign RGB2 = !(CURREN && RGBLEDEN && RGB2PWM && HasCurrent[2]);
endmodule
