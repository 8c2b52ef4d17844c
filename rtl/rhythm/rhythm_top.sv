// The rhythm game's picture: plain wires in, a HUB75 scan out. docs/rhythm.md has their meanings.
module rhythm_top (
    input  logic       beat_clk,
    input  logic [1:0] beat,       // bit 0 is the left side
    input  logic [1:0] hit,
    input  logic [1:0] miss,
    input  logic [1:0] round,
    input  logic       gameover,
    output logic       panel_clk,
    output logic       panel_lat,
    output logic       panel_oe,
    output logic [3:0] row,
    output logic [2:0] upper,      // red, green, blue
    output logic [2:0] lower
);
  logic clk, tick, read, lit;
  logic [4:0] x, y;
  logic [4:0] levels, pulses, pulses_q, rises;
  rhythm_pkg::colour_t colour;

  SB_HFOSC #(
      .CLKHF_DIV("0b01")  // 24 MHz
  ) u_oscillator (
      .CLKHFPU(1'b1),
      .CLKHFEN(1'b1),
      .CLKHF  (clk)
  );

  synchronizer #(
      .Width(10)
  ) u_synchronizer (
      .clk,
      .async_i({gameover, round, beat, beat_clk, miss, hit}),
      .sync_o ({levels, pulses})
  );

  always_ff @(posedge clk) pulses_q <= pulses;
  assign rises = pulses & ~pulses_q;

  display_matrix u_matrix (
      .clk,
      .tick_i(tick),
      .step_i(rises[4]),
      .hit_i(rises[1:0]),
      .miss_i(rises[3:2]),
      .beat_i(levels[1:0]),
      .round_i(levels[3:2]),
      .gameover_i(levels[4]),
      .read_i(read),
      .x_i(x),
      .y_i(y),
      .colour_o(colour)
  );

  display_interface u_interface (
      .clk,
      .tick_o(tick),
      .read_o(read),
      .x_o(x),
      .y_o(y),
      .colour_i(colour),
      .clock_o(panel_clk),
      .latch_o(panel_lat),
      .lit_o(lit),
      .row_o(row),
      .upper_o(upper),
      .lower_o(lower)
  );

  assign panel_oe = !lit;
endmodule
