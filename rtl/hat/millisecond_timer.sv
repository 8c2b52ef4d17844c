// A pulse for each millisecond that it has run.
module millisecond_timer #(
    parameter int ClockHz = 6_000_000
) (
    input  logic clk,
    input  logic clear_i,
    input  logic run_i,
    output logic tick_o
);
  localparam int Clocks = ClockHz / 1000;
  localparam int Bits = $clog2(Clocks);
  localparam logic [Bits-1:0] Last = Bits'(Clocks - 1);

  logic [Bits-1:0] count_q;

  always_ff @(posedge clk) begin
    tick_o <= run_i && count_q == Last;
    if (clear_i || run_i) count_q <= clear_i || count_q == Last ? '0 : count_q + 1'b1;
  end
endmodule
