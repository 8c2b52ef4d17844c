// Keeps 32x32 pixels that come over SPI, and scans them out to a HUB75 panel.
module top (
    input  logic       sck,
    input  logic       sdi,
    input  logic       ce,
    output logic       panel_clk,
    output logic       panel_lat,
    output logic       panel_oe,
    output logic [3:0] row,
    output logic [2:0] upper,      // red, green, blue
    output logic [2:0] lower
);
  logic clk;

  // 6 MHz. In Lattice Radiant, its name is HSOSC.
  SB_HFOSC #(
      .CLKHF_DIV("0b11")
  ) u_oscillator (
      .CLKHFPU(1'b1),
      .CLKHFEN(1'b1),
      .CLKHF  (clk)
  );

  // The pins pass through flip-flops first, as they move with another clock.
  logic [2:0] sck_q, ce_q;
  logic [1:0] sdi_q;
  logic [12:0] word_q;
  logic [2:0] upper_pixels[512];
  logic [2:0] lower_pixels[512];

  always_ff @(posedge clk) begin
    sck_q <= {sck_q[1:0], sck};
    sdi_q <= {sdi_q[0], sdi};
    ce_q  <= {ce_q[1:0], ce};
    if (sck_q[2:1] == 2'b01) word_q <= {word_q[11:0], sdi_q[1]};
    if (ce_q[2:1] == 2'b10) begin
      if (word_q[9]) lower_pixels[word_q[8:0]] <= word_q[12:10];
      else upper_pixels[word_q[8:0]] <= word_q[12:10];
    end
  end

  // A pair of rows takes 1024 steps. The first 64 shift it in, and the last few latch it in the dark.
  logic [9:0] step_q;
  logic [3:0] next_row_q;

  always_ff @(posedge clk) begin
    step_q <= step_q + 1'b1;
    if (step_q < 64) begin
      upper <= upper_pixels[{next_row_q, step_q[5:1]}];
      lower <= lower_pixels[{next_row_q, step_q[5:1]}];
    end
    panel_clk <= step_q < 64 && step_q[0];
    panel_oe  <= step_q >= 1020;
    panel_lat <= step_q == 1021;
    if (step_q == 1021) begin
      row <= next_row_q;
      next_row_q <= next_row_q + 1'b1;
    end
  end
endmodule
