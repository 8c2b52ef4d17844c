package cabinet_pkg;
  localparam int Chips = 4;
  localparam int LongestFrame = 14;

  // A word from the MCU, as a write. In a command, bits 14-7 are the code.
  typedef struct packed {
    logic       is_command;
    logic [3:0] red;
    logic [3:0] green;
    logic [1:0] y;
    logic [4:0] x;
  } word_t;

  // What the HT1632Cs get during one chip select. The first bit to send is the highest.
  typedef struct packed {
    logic [LongestFrame-1:0] bits;
    logic [3:0]              length;
  } frame_t;
endpackage
