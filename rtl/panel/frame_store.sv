// Two frames: one is written while the other is read, a pixel of each half at a time.
module frame_store (
    input  logic                    clk,
    input  logic                    shown_frame_i,
    input  logic                    write_i,
    input  panel_pkg::place_t       place_i,
    input  panel_pkg::pixel_t       pixel_i,
    input  logic                    read_i,
    input  logic              [8:0] read_place_i,   // within a half
    output panel_pkg::pixel_t       upper_o,
    output panel_pkg::pixel_t       lower_o
);
  logic [15:0] upper_q[1024], lower_q[1024];

  always_ff @(posedge clk) begin
    if (write_i) begin
      if (place_i[9]) lower_q[{!shown_frame_i, place_i[8:0]}] <= pixel_i;
      else upper_q[{!shown_frame_i, place_i[8:0]}] <= pixel_i;
    end
    if (read_i) begin
      upper_o <= upper_q[{shown_frame_i, read_place_i}];
      lower_o <= lower_q[{shown_frame_i, read_place_i}];
    end
  end
endmodule
