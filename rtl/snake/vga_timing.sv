// 640x480 at 60 Hz, counted in cells of 20x20 pixels: a line is 40 of them, and a frame 26 and five
// lines. The syncs and `visible_o` come a clock after the position.
module vga_timing (
    input  logic       clk,
    input  logic       run_i,
    output logic [5:0] cell_x_o,
    output logic [4:0] cell_y_o,
    output logic [4:0] x_o,        // within the cell
    output logic [4:0] y_o,
    output logic       visible_o,
    output logic       hsync_o,    // during the pulse
    output logic       vsync_o
);
  localparam logic [4:0] Last = 19;

  always_ff @(posedge clk) begin
    if (run_i) x_o <= x_o + 1'b1;
    if (x_o == Last) begin
      x_o <= '0;
      cell_x_o <= cell_x_o + 1'b1;
      if (cell_x_o == 39) begin
        cell_x_o <= '0;
        y_o <= y_o + 1'b1;
        if (y_o == Last || (cell_y_o == 26 && y_o == 4)) begin
          y_o <= '0;
          cell_y_o <= cell_y_o == 26 ? '0 : cell_y_o + 1'b1;
        end
      end
    end
  end

  // HSYNC lasts from pixel 656 to 751. VSYNC moves with it, so that line 0 starts 35 lines after.
  always_ff @(posedge clk) begin
    if (x_o == '0) visible_o <= cell_x_o < 32 && cell_y_o < 24;
    if (cell_x_o == 32 && x_o == 16) begin
      hsync_o <= 1'b1;
      vsync_o <= cell_y_o == 24 && (y_o == 9 || y_o == 10);
    end
    if (cell_x_o == 37 && x_o == 12) hsync_o <= 1'b0;
  end
endmodule
