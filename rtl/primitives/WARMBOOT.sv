// Lattice Radiant's name for SB_WARMBOOT.
module WARMBOOT (input logic S1, S0, BOOT);
  always_comb if (BOOT) $error("a warm boot into image %0d is not modelled", {S1, S0});
endmodule
