// Loads another of the flash's designs. A machine has only one, so using it is a warning.
module SB_WARMBOOT (input logic BOOT, S1, S0);
  always_comb if (BOOT) $error("a warm boot into image %0d is not modelled", {S1, S0});
endmodule
