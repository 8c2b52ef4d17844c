// Lattice Radiant's name for SB_SPRAM256KA.
module SP256K (
    input  logic [13:0] AD,
    input  logic [15:0] DI,
    input  logic [ 3:0] MASKWE,
    input  logic        WE,
    input  logic        CS,
    input  logic        CK,
    input  logic        STDBY,
    input  logic        SLEEP,
    input  logic        PWROFF_N,
    output logic [15:0] DO
);
  SB_SPRAM256KA u_ram (
      .CLOCK(CK),
      .ADDRESS(AD),
      .DATAIN(DI),
      .MASKWREN(MASKWE),
      .WREN(WE),
      .CHIPSELECT(CS),
      .STANDBY(STDBY),
      .SLEEP,
      .POWEROFF(PWROFF_N),
      .DATAOUT(DO)
  );
endmodule
