// The panel's driver: RGB565 pixels in over SPI, a HUB75 scan out. docs/panel.md has the protocol.
// There is no reset pin: the iCE40's flip-flops start at 0.
module panel_top (
    input  logic       sck,
    input  logic       sdi,
    input  logic       ce,
    output logic       done,
    output logic       panel_clk,
    output logic       panel_lat,
    output logic       panel_oe,
    output logic [3:0] row,
    output logic [2:0] upper,      // red, green, blue
    output logic [2:0] lower
);
  logic clk;
  logic receiving, word_valid, ended, whole;
  logic [15:0] word;
  logic idle, done_q, shown_frame, refresh_ends, write, read, lit;
  logic [7:0] dimming;
  logic [8:0] read_place;
  panel_pkg::place_t place;
  panel_pkg::pixel_t pixel, upper_pixel, lower_pixel;

  SB_HFOSC #(
      .CLKHF_DIV("0b10")  // 12 MHz
  ) u_oscillator (
      .CLKHFPU(1'b1),
      .CLKHFEN(1'b1),
      .CLKHF  (clk)
  );

  spi_stream u_receiver (
      .clk,
      .sck_i(sck),
      .sdi_i(sdi),
      .ce_i(ce),
      .active_o(receiving),
      .word_valid_o(word_valid),
      .word_o(word),
      .ended_o(ended),
      .whole_o(whole)
  );

  panel_controller u_controller (
      .clk,
      .word_valid_i(word_valid),
      .word_i(word),
      .ended_i(ended),
      .whole_i(whole),
      .refresh_ends_i(refresh_ends),
      .idle_o(idle),
      .shown_frame_o(shown_frame),
      .dimming_o(dimming),
      .write_o(write),
      .place_o(place),
      .pixel_o(pixel)
  );

  frame_store u_frames (
      .clk,
      .shown_frame_i(shown_frame),
      .write_i(write),
      .place_i(place),
      .pixel_i(pixel),
      .read_i(read),
      .read_place_i(read_place),
      .upper_o(upper_pixel),
      .lower_o(lower_pixel)
  );

  scanner u_scanner (
      .clk,
      .dimming_i(dimming),
      .refresh_ends_o(refresh_ends),
      .read_o(read),
      .read_place_o(read_place),
      .upper_i(upper_pixel),
      .lower_i(lower_pixel),
      .clock_o(panel_clk),
      .latch_o(panel_lat),
      .lit_o(lit),
      .row_o(row),
      .upper_o(upper),
      .lower_o(lower)
  );

  always_ff @(posedge clk) done_q <= idle && !receiving;

  // CE itself pulls DONE down, so the MCU never sees a stale one.
  assign done = done_q && !ce;
  assign panel_oe = !lit;
endmodule
