// Decides what is lit. It draws only the pixel that is asked for, which comes a clock later.
module display_matrix (
    input  logic                      clk,
    input  logic                      tick_i,
    // These three last one clock.
    input  logic                      step_i,
    input  rhythm_pkg::sides_t        hit_i,
    input  rhythm_pkg::sides_t        miss_i,
    input  rhythm_pkg::sides_t        beat_i,
    input  logic                [1:0] round_i,
    input  logic                      gameover_i,
    input  logic                      read_i,
    input  logic                [4:0] x_i,
    input  logic                [4:0] y_i,
    output rhythm_pkg::colour_t       colour_o
);
  typedef enum logic [1:0] {
    Title,
    Play,
    End
  } screen_e;

  screen_e screen_q;
  logic started_q, title_lit, end_lit;
  logic [31:0] left_beats, right_beats;
  rhythm_pkg::colour_t left_flash, right_flash, play_colour;

  beats u_left_beats (
      .clk,
      .step_i,
      .start_i(beat_i[0]),
      .positions_o(left_beats)
  );

  beats u_right_beats (
      .clk,
      .step_i,
      .start_i(beat_i[1]),
      .positions_o(right_beats)
  );

  hits u_left_hits (
      .clk,
      .tick_i,
      .hit_i(hit_i[0]),
      .miss_i(miss_i[0]),
      .colour_o(left_flash)
  );

  hits u_right_hits (
      .clk,
      .tick_i,
      .hit_i(hit_i[1]),
      .miss_i(miss_i[1]),
      .colour_o(right_flash)
  );

  display_title u_title (
      .clk,
      .read_i,
      .x_i,
      .y_i,
      .lit_o(title_lit)
  );

  display_play u_play (
      .clk,
      .read_i,
      .x_i,
      .y_i,
      .left_beats_i(left_beats),
      .right_beats_i(right_beats),
      .left_flash_i(left_flash),
      .right_flash_i(right_flash),
      .round_i,
      .colour_o(play_colour)
  );

  display_end u_end (
      .clk,
      .read_i,
      .x_i,
      .y_i,
      .won_i(!gameover_i),
      .lit_o(end_lit)
  );

  always_ff @(posedge clk) begin
    // No game is both won and lost: that is an MCU which has started afresh.
    if (step_i) started_q <= !(gameover_i && round_i == 2'd3);
    if (tick_i) begin
      if (gameover_i || round_i == 2'd3) screen_q <= End;
      else screen_q <= started_q ? Play : Title;
    end
  end

  assign colour_o = screen_q == Play ? play_colour : {3{screen_q == End ? end_lit : title_lit}};
endmodule
