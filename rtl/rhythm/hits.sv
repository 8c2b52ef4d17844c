// Stretches one side's hit or miss to 255 ticks, which are 174 ms. A later one replaces it.
module hits (
    input  logic                clk,
    input  logic                tick_i,
    input  logic                hit_i,
    input  logic                miss_i,
    output rhythm_pkg::colour_t colour_o
);
  logic [7:0] left_q;

  always_ff @(posedge clk) begin
    if (hit_i || miss_i) begin
      colour_o <= hit_i ? rhythm_pkg::Green : rhythm_pkg::Red;
      left_q   <= '1;
    end else if (tick_i) begin
      if (left_q == '0) colour_o <= rhythm_pkg::Dark;
      else left_q <= left_q - 1'b1;
    end
  end
endmodule
