// Works out each pixel of 640x480 as the beam passes it. Its divisions keep it short; an iCE40
// would need them in a table, or in stages.
module sunset (
    input  logic        clk,
    output logic        hsync,
    output logic        vsync,
    output logic [11:0] colour  // red, green, blue
);
  localparam int Horizon = 288;
  localparam int SunHeight = 80;  // of its centre
  localparam int SunRadius = 128;

  int x = 0, y = 0;
  logic [7:0] frame = '0;

  always_ff @(posedge clk) begin
    x <= x == 799 ? 0 : x + 1;
    if (x == 799) y <= y == 524 ? 0 : y + 1;
    if (x == 799 && y == 524) frame <= frame + 1'b1;
    hsync <= !(x >= 656 && x < 752);
    vsync <= !(y >= 490 && y < 492);
    if (x >= 640 || y >= 480) colour <= '0;
    else colour <= y < Horizon ? sky(x - 320, Horizon - y) : ground(x - 320, y - Horizon + 12);
  end

  // The sun's lower half has gaps, which sink and widen.
  function automatic logic [11:0] sky(int across, int up);
    if (across * across + (up - SunHeight) * (up - SunHeight) < SunRadius * SunRadius &&
        (up + int'(frame) / 4 & 15) >= (112 - up) / 14)
      return {4'hf, 4'(2 + up / 16), 4'(6 - up / 35)};
    return {4'(9 - up / 32), 4'h0, 4'(7 - up / 56)};
  endfunction

  // A row's distance goes as one over `down`.
  function automatic logic [11:0] ground(int across, int down);
    logic on_rung = (24576 / down + int'(frame) * 2) / 64 != (24576 / (down + 2) + int'(frame) * 2) / 64;
    logic on_rail = (across + 640 * down + down / 2) % down < 2 + down / 64;
    if (on_rung || on_rail) return {4'(10 - down / 24), 4'(1 + down / 16), 4'(9 + down / 32)};
    return {4'(3 - down / 64), 4'h0, 4'(4 - down / 96)};
  endfunction
endmodule
