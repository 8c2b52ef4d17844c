// One write port and one read port, whose data comes a clock later.
module block_ram #(
    parameter int AddressBits = 8,
    parameter int Width = 16
) (
    input  logic                   clk,
    input  logic                   write_i,
    input  logic [AddressBits-1:0] write_address_i,
    input  logic [      Width-1:0] data_i,
    input  logic                   read_i,
    input  logic [AddressBits-1:0] read_address_i,
    output logic [      Width-1:0] data_o
);
  logic [Width-1:0] words_q[2**AddressBits];

  always_ff @(posedge clk) begin
    if (write_i) words_q[write_address_i] <= data_i;
    if (read_i) data_o <= words_q[read_address_i];
  end
endmodule
