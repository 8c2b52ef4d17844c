// Snake's video card: cells and a score in over SPI, VGA out. docs/snake.md has the protocol.
// The counters run two clocks ahead of the pins, so each cell is fetched before the beam gets there.
module snake_top (
    input  logic       sck,
    input  logic       sdi,
    input  logic       ce,
    output logic       hsync,
    output logic       vsync,
    output logic [2:0] colour  // red, green, blue
);
  logic oscillator, clk, locked;
  logic valid, write, visible, in_hsync, in_vsync, on_score;
  logic [23:0] transaction;
  logic [15:0] score;
  logic [9:0] address;
  logic [7:0] new_colour;
  logic [5:0] cell_x;
  logic [4:0] cell_y, x, y;
  logic [2:0] cell_colour;
  logic [4:0] unused_bits;
  logic unused_active;

  SB_HFOSC u_oscillator (
      .CLKHFPU(1'b1),
      .CLKHFEN(1'b1),
      .CLKHF  (oscillator)
  );

  // 48 MHz * 67 / (4 * 32) = 25.125 MHz
  /* verilator lint_off PINMISSING */
  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd3),
      .DIVF(7'd66),
      .DIVQ(3'd5),
      .FILTER_RANGE(3'd1)
  ) u_pll (
      .REFERENCECLK(oscillator),
      .RESETB(1'b1),
      .BYPASS(1'b0),
      .PLLOUTGLOBAL(clk),
      .LOCK(locked)
  );
  /* verilator lint_on PINMISSING */

  spi_receiver #(
      .Bits(24)
  ) u_receiver (
      .clk,
      .sck_i(sck),
      .sdi_i(sdi),
      .ce_i(ce),
      .active_o(unused_active),
      .valid_o(valid),
      .data_o(transaction)
  );

  command_decoder u_decoder (
      .clk,
      .valid_i(valid),
      .transaction_i(transaction),
      .write_o(write),
      .address_o(address),
      .colour_o(new_colour),
      .score_o(score)
  );

  vga_timing u_timing (
      .clk,
      .run_i(locked),
      .cell_x_o(cell_x),
      .cell_y_o(cell_y),
      .x_o(x),
      .y_o(y),
      .visible_o(visible),
      .hsync_o(in_hsync),
      .vsync_o(in_vsync)
  );

  block_ram #(
      .AddressBits(10),
      .Width(8)
  ) u_cells (
      .clk,
      .write_i(write),
      .write_address_i(address),
      .data_i(new_colour),
      .read_i(x == '0),
      .read_address_i({cell_y, cell_x[4:0]}),
      .data_o({unused_bits, cell_colour})
  );

  score_overlay u_score (
      .clk,
      .score_i(score),
      .cell_x_i(cell_x),
      .cell_y_i(cell_y),
      .x_i(x),
      .y_i(y),
      .lit_o(on_score)
  );

  // Kept as pulses, so that the pins rest high from power-up on.
  logic hsync_q, vsync_q;

  always_ff @(posedge clk) begin
    hsync_q <= in_hsync;
    vsync_q <= in_vsync;
    colour  <= visible ? cell_colour | {3{on_score}} : '0;
  end

  assign hsync = !hsync_q;
  assign vsync = !vsync_q;
endmodule
