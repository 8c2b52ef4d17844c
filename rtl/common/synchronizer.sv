// Brings signals from another clock domain into this one, two clocks late.
module synchronizer #(
    parameter int Width = 1
) (
    input  logic             clk,
    input  logic [Width-1:0] async_i,
    output logic [Width-1:0] sync_o
);
  logic [Width-1:0] unsettled_q;

  always_ff @(posedge clk) begin
    unsettled_q <= async_i;
    sync_o      <= unsettled_q;
  end
endmodule
