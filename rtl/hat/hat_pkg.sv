package hat_pkg;
  // A frame is its hold time, then two words for each row. The leftmost pixel is the lowest bit.
  localparam logic [13:0] FrameWords = 65;
  localparam logic [13:0] MostWords = 200 * FrameWords;
endpackage
