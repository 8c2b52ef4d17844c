// A lane's 32 positions, from the top. Each step moves them down by one.
module beats (
    input  logic        clk,
    input  logic        step_i,
    input  logic        start_i,
    output logic [31:0] positions_o
);
  always_ff @(posedge clk) begin
    if (step_i) positions_o <= {positions_o[30:0], start_i};
  end
endmodule
