// Lattice Radiant's block RAM with a port for each bit.
/* verilator lint_off WIDTH */
module EBR_B #(
    parameter
        INIT_0 = "0x0", INIT_1 = "0x0", INIT_2 = "0x0", INIT_3 = "0x0",
        INIT_4 = "0x0", INIT_5 = "0x0", INIT_6 = "0x0", INIT_7 = "0x0",
        INIT_8 = "0x0", INIT_9 = "0x0", INIT_A = "0x0", INIT_B = "0x0",
        INIT_C = "0x0", INIT_D = "0x0", INIT_E = "0x0", INIT_F = "0x0",
    parameter DATA_WIDTH_W = "2",
    parameter DATA_WIDTH_R = "2"
) (
    input  logic RADDR10, RADDR9, RADDR8, RADDR7, RADDR6, RADDR5, RADDR4, RADDR3, RADDR2, RADDR1,
                 RADDR0,
    input  logic WADDR10, WADDR9, WADDR8, WADDR7, WADDR6, WADDR5, WADDR4, WADDR3, WADDR2, WADDR1,
                 WADDR0,
    input  logic MASK_N15, MASK_N14, MASK_N13, MASK_N12, MASK_N11, MASK_N10, MASK_N9, MASK_N8,
                 MASK_N7, MASK_N6, MASK_N5, MASK_N4, MASK_N3, MASK_N2, MASK_N1, MASK_N0,
    input  logic WDATA15, WDATA14, WDATA13, WDATA12, WDATA11, WDATA10, WDATA9, WDATA8, WDATA7,
                 WDATA6, WDATA5, WDATA4, WDATA3, WDATA2, WDATA1, WDATA0,
    input  tri1  RCLKE,
    input  logic RCLK, RE,
    input  tri1  WCLKE,
    input  logic WCLK, WE,
    output logic RDATA15, RDATA14, RDATA13, RDATA12, RDATA11, RDATA10, RDATA9, RDATA8, RDATA7,
                 RDATA6, RDATA5, RDATA4, RDATA3, RDATA2, RDATA1, RDATA0
);
  `include "ledcade_number.svh"
  localparam logic [4095:0] Contents = {
    number(INIT_F), number(INIT_E), number(INIT_D), number(INIT_C),
    number(INIT_B), number(INIT_A), number(INIT_9), number(INIT_8),
    number(INIT_7), number(INIT_6), number(INIT_5), number(INIT_4),
    number(INIT_3), number(INIT_2), number(INIT_1), number(INIT_0)
  };

  function automatic int mode(logic [15:0] width);
    return width == "16" || width == 16 ? 0 : width == "8" || width == 8 ? 1
         : width == "4" || width == 4 ? 2 : 3;
  endfunction

  ledcade_block_ram #(
      .WriteMode(mode(DATA_WIDTH_W)), .ReadMode(mode(DATA_WIDTH_R)), .Contents(Contents)
  ) u_ram (
      .write_clock_i(WCLK), .write_i(WE && WCLKE), .read_clock_i(RCLK), .read_i(RE && RCLKE),
      .write_address_i({
        WADDR10, WADDR9, WADDR8, WADDR7, WADDR6, WADDR5, WADDR4, WADDR3, WADDR2, WADDR1, WADDR0
      }),
      .keep_i({
        MASK_N15, MASK_N14, MASK_N13, MASK_N12, MASK_N11, MASK_N10, MASK_N9, MASK_N8, MASK_N7,
        MASK_N6, MASK_N5, MASK_N4, MASK_N3, MASK_N2, MASK_N1, MASK_N0
      }),
      .data_i({
        WDATA15, WDATA14, WDATA13, WDATA12, WDATA11, WDATA10, WDATA9, WDATA8, WDATA7, WDATA6,
        WDATA5, WDATA4, WDATA3, WDATA2, WDATA1, WDATA0
      }),
      .read_address_i({
        RADDR10, RADDR9, RADDR8, RADDR7, RADDR6, RADDR5, RADDR4, RADDR3, RADDR2, RADDR1, RADDR0
      }),
      .data_o({
        RDATA15, RDATA14, RDATA13, RDATA12, RDATA11, RDATA10, RDATA9, RDATA8, RDATA7, RDATA6,
        RDATA5, RDATA4, RDATA3, RDATA2, RDATA1, RDATA0
      }));
endmodule
