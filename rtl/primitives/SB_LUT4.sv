// A look-up table of four inputs.
module SB_LUT4 #(
    /* verilator lint_off WIDTH */
    parameter logic [15:0] LUT_INIT = '0
) (
    output logic O,
    input  logic I0, I1, I2, I3
);
  assign O = LUT_INIT[{I3, I2, I1, I0}];
endmodule
