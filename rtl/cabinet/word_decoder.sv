// Turns a word into the chips that it is for and their frame. A command is one frame; a write is
// two, as a chip keeps green and red at different addresses.
module word_decoder (
    input  cabinet_pkg::word_t                    word_i,
    input  logic                                  second_i,  // the second frame: a write's red
    output logic         [cabinet_pkg::Chips-1:0] chips_o,
    output cabinet_pkg::frame_t                   frame_o,
    output logic                                  last_o
);
  localparam logic [2:0] CommandId = 3'b100;
  localparam logic [2:0] WriteId = 3'b101;

  logic [6:0] address;
  logic [3:0] leds;

  assign address = {1'b0, second_i, word_i.x[3:0], word_i.y[0]};
  assign leds    = second_i ? word_i.red : word_i.green;
  assign last_o  = word_i.is_command || second_i;

  always_comb begin
    if (word_i.is_command) begin
      chips_o        = '1;
      frame_o.bits   = {CommandId, word_i.red, word_i.green, 3'b000};
      frame_o.length = 4'd12;  // the chip wants one ignored bit after the code
    end else begin
      chips_o        = 4'b0001 << {word_i.y[1], word_i.x[4]};
      frame_o.bits   = {WriteId, address, leds[0], leds[1], leds[2], leds[3]};
      frame_o.length = 4'd14;
    end
  end
endmodule
