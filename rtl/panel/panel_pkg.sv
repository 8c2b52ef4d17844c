package panel_pkg;
  // RGB565
  typedef logic [15:0] pixel_t;

  // 32 * y + x
  typedef logic [9:0] place_t;

  localparam logic [15:0] Swap = 16'h8000;
  localparam logic [7:0] BrightnessPrefix = 8'h81;
endpackage
