// SPI target: mode 0, most significant bit first, active-high chip enable.
// It samples the pins with clk, so SCK may run at up to a quarter of clk.
module spi_receiver #(
    parameter int Bits = 16
) (
    input  logic            clk,
    input  logic            sck_i,
    input  logic            sdi_i,
    input  logic            ce_i,
    output logic            active_o,  // a transaction is under way, up to and including valid_o
    output logic            valid_o,   // for one clock: CE fell after exactly Bits bits
    output logic [Bits-1:0] data_o
);
  localparam int CountBits = $clog2(Bits + 2);
  localparam logic [CountBits-1:0] Complete = CountBits'(Bits);

  logic sck, sdi, ce;
  logic sck_q, ce_q;
  logic [CountBits-1:0] count_q;

  synchronizer #(
      .Width(3)
  ) u_synchronizer (
      .clk,
      .async_i({sck_i, sdi_i, ce_i}),
      .sync_o ({sck, sdi, ce})
  );

  always_ff @(posedge clk) begin
    sck_q <= sck;
    ce_q  <= ce;
    if (!ce) begin
      count_q <= '0;
    end else if (sck && !sck_q) begin
      data_o <= {data_o[Bits-2:0], sdi};
      // The count stops at one too many, so that no long transaction wraps round to look right.
      if (count_q <= Complete) count_q <= count_q + 1'b1;
    end
  end

  assign active_o = ce || ce_q;
  assign valid_o  = ce_q && !ce && count_q == Complete;
endmodule
