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
  logic [31:0] pixels;

  for (genvar half = 0; half < 2; half++) begin : g_half
    block_ram #(
        .AddressBits(10)
    ) u_ram (
        .clk,
        .write_i(write_i && place_i[9] == 1'(half)),
        .write_address_i({!shown_frame_i, place_i[8:0]}),
        .data_i(pixel_i),
        .read_i,
        .read_address_i({shown_frame_i, read_place_i}),
        .data_o(pixels[16*half+:16])
    );
  end

  assign upper_o = pixels[15:0];
  assign lower_o = pixels[31:16];
endmodule
