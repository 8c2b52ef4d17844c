// Scans a HUB75 panel with four bits a colour. Each bit of a row is shifted in, and then lit for a
// time that doubles from one bit to the next.
module ripples (
    input  logic       clk,
    input  logic       run,
    output logic       shift,
    output logic       latch,
    output logic       blank,
    output logic [3:0] row,
    output logic [2:0] upper,  // red, green, blue
    output logic [2:0] lower
);
  localparam int Shifting = 128;  // cycles
  localparam int Lighting = Shifting + 4;
  localparam int ShortestLight = 128;

  int cycle = 0;
  logic [1:0] plane = '0;
  logic [3:0] next_row = '0;
  logic [7:0] phase = '0;

  always_ff @(posedge clk) begin
    cycle <= cycle + 1;
    if (cycle == Lighting + (ShortestLight << plane)) begin
      cycle <= 0;
      {next_row, plane} <= {next_row, plane} + 1'b1;
      if (run && &{next_row, plane}) phase <= phase + 1'b1;
    end
    if (cycle < Shifting && !cycle[0]) begin
      upper <= bits_at(cycle / 2, int'(next_row));
      lower <= bits_at(cycle / 2, int'(next_row) + 16);
    end
    if (cycle == Shifting) row <= next_row;
    shift <= cycle < Shifting && cycle[0];
    latch <= cycle == Shifting + 1;
    blank <= cycle < Lighting || cycle == Lighting + (ShortestLight << plane);
  end

  // Up and down once in 256 steps, squared so that the eye sees an even slope.
  function automatic logic [3:0] wave(logic [7:0] angle);
    logic [6:0] height = angle[7] ? ~angle[6:0] : angle[6:0];
    return 4'(14'(height) * 14'(height) >> 10);
  endfunction

  function automatic logic [3:0] ring(int across, int down, int speed);
    return wave(8'((across * across + down * down) / 4 - speed * int'(phase)));
  endfunction

  // Each colour spreads from its own place.
  function automatic logic [2:0] bits_at(int x, int y);
    logic [3:0] red = ring(x - 16, y - 10, 1);
    logic [3:0] green = ring(x - 34, y - 24, -1);
    logic [3:0] blue = ring(x - 48, y - 8, 2);
    return {red[plane], green[plane], blue[plane]};
  endfunction
endmodule
