// The block RAM, written on the falling edge.
module SB_RAM40_4KNW #(
    /* verilator lint_off WIDTH */
    parameter int WRITE_MODE = 0,
    parameter int READ_MODE = 0,
    parameter logic [255:0]
        INIT_0 = '0, INIT_1 = '0, INIT_2 = '0, INIT_3 = '0,
        INIT_4 = '0, INIT_5 = '0, INIT_6 = '0, INIT_7 = '0,
        INIT_8 = '0, INIT_9 = '0, INIT_A = '0, INIT_B = '0,
        INIT_C = '0, INIT_D = '0, INIT_E = '0, INIT_F = '0,
    parameter INIT_FILE = ""
) (
    output logic [15:0] RDATA,
    input  logic        RCLK,
    input  tri1         RCLKE,
    input  logic        RE,
    input  logic [10:0] RADDR,
    input  logic        WCLKN,
    input  tri1         WCLKE,
    input  logic        WE,
    input  logic [10:0] WADDR,
    input  logic [15:0] MASK, WDATA
);
  localparam logic [4095:0] Contents = {
    256'(INIT_F), 256'(INIT_E), 256'(INIT_D), 256'(INIT_C),
    256'(INIT_B), 256'(INIT_A), 256'(INIT_9), 256'(INIT_8),
    256'(INIT_7), 256'(INIT_6), 256'(INIT_5), 256'(INIT_4),
    256'(INIT_3), 256'(INIT_2), 256'(INIT_1), 256'(INIT_0)
  };

  ledcade_block_ram #(
      .WriteMode(WRITE_MODE), .ReadMode(READ_MODE), .Contents(Contents), .File(INIT_FILE)
  ) u_ram (
      .write_clock_i(!WCLKN), .write_i(WE && WCLKE), .write_address_i(WADDR),
      .keep_i(MASK), .data_i(WDATA),
      .read_clock_i(RCLK), .read_i(RE && RCLKE), .read_address_i(RADDR), .data_o(RDATA));
endmodule
