package rhythm_pkg;
  // Red, green, blue.
  typedef logic [2:0] colour_t;
  // Bit 0 is the left lane, and bit 1 the right.
  typedef logic [1:0] sides_t;

  localparam colour_t Dark = 3'b000;
  localparam colour_t Green = 3'b010;
  localparam colour_t Red = 3'b100;
  localparam colour_t White = 3'b111;
endpackage
