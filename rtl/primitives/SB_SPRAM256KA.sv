// The iCE40UP5K's 16Kx16 single-port RAM, for simulation only. After a write its output is not
// defined on the chip; here it stays. Its contents outlast POWEROFF.
module SB_SPRAM256KA (
    input  logic        CLOCK,
    input  logic [13:0] ADDRESS,
    input  logic [15:0] DATAIN,
    input  logic [ 3:0] MASKWREN,    // a bit for each nibble
    input  logic        WREN,
    input  logic        CHIPSELECT,
    input  logic        STANDBY,
    input  logic        SLEEP,
    input  logic        POWEROFF,    // low turns it off
    output logic [15:0] DATAOUT
);
  logic [15:0] words_q[16384];
  logic [15:0] mask;

  assign mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};

  always_ff @(posedge CLOCK) begin
    if (SLEEP || !POWEROFF) begin
      DATAOUT <= '0;
    end else if (CHIPSELECT && !STANDBY) begin
      if (WREN) words_q[ADDRESS] <= words_q[ADDRESS] & ~mask | DATAIN & mask;
      else DATAOUT <= words_q[ADDRESS];
    end
  end
endmodule
