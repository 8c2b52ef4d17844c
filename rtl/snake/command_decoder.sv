// Turns a transaction into a write to the cells, or a new score. Any other is ignored.
module command_decoder (
    input  logic        clk,
    input  logic        valid_i,
    input  logic [23:0] transaction_i,
    output logic        write_o,
    output logic [ 9:0] address_o,
    output logic [ 7:0] colour_o,
    output logic [15:0] score_o
);
  localparam logic [7:0] SetScore = 8'h10;
  localparam logic [4:0] PaintPrefix = 5'b10000;

  logic [7:0] command, x, y;
  assign {command, x, y} = transaction_i;

  always_ff @(posedge clk) begin
    write_o <= 1'b0;
    if (valid_i) begin
      write_o <= command[7:3] == PaintPrefix && x < 32 && y < 24;
      address_o <= {y[4:0], x[4:0]};
      colour_o <= {5'b0, command[2:0]};
      if (command == SetScore) score_o <= {x, y};
    end
  end
endmodule
