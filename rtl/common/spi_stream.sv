// SPI target for transactions of any number of 16-bit words: mode 0, most significant bit first,
// active-high chip enable. It samples the pins with clk, so SCK may run at up to a quarter of clk.
module spi_stream (
    input  logic        clk,
    input  logic        sck_i,
    input  logic        sdi_i,
    input  logic        ce_i,
    output logic        active_o,      // a transaction is under way, up to and including ended_o
    output logic        word_valid_o,  // for one clock
    output logic [15:0] word_o,
    output logic        ended_o,       // for one clock, after the last word_valid_o
    output logic        whole_o        // with ended_o: no bits were left over
);
  logic sck, sdi, ce;
  logic sck_q, ce_q;
  logic [3:0] bits_q;

  synchronizer #(
      .Width(3)
  ) u_synchronizer (
      .clk,
      .async_i({sck_i, sdi_i, ce_i}),
      .sync_o ({sck, sdi, ce})
  );

  always_ff @(posedge clk) begin
    sck_q <= sck;
    if (ce || active_o) begin
      ce_q <= ce;
      active_o <= ce || ce_q;
      word_valid_o <= 1'b0;
      ended_o <= 1'b0;
      if (!ce) begin
        ended_o <= ce_q;
        whole_o <= bits_q == '0;
        bits_q  <= '0;
      end else if (sck && !sck_q) begin
        word_o <= {word_o[14:0], sdi};
        bits_q <= bits_q + 1'b1;
        word_valid_o <= &bits_q;
      end
    end
  end
endmodule
