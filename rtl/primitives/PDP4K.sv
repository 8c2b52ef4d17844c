// Lattice Radiant's name for SB_RAM40_4K.
/* verilator lint_off WIDTH */
module PDP4K #(
    parameter
        INITVAL_0 = "0x0", INITVAL_1 = "0x0", INITVAL_2 = "0x0", INITVAL_3 = "0x0",
        INITVAL_4 = "0x0", INITVAL_5 = "0x0", INITVAL_6 = "0x0", INITVAL_7 = "0x0",
        INITVAL_8 = "0x0", INITVAL_9 = "0x0", INITVAL_A = "0x0", INITVAL_B = "0x0",
        INITVAL_C = "0x0", INITVAL_D = "0x0", INITVAL_E = "0x0", INITVAL_F = "0x0",
    parameter DATA_WIDTH_W = "2",
    parameter DATA_WIDTH_R = "2"
) (
    input  logic [15:0] DI,
    input  logic [10:0] ADW, ADR,
    input  logic        CKW, CKR,
    input  tri1         CEW, CER,
    input  logic        RE, WE,
    input  logic [15:0] MASK_N,
    output logic [15:0] DO
);
  `include "ledcade_number.svh"
  localparam logic [4095:0] Contents = {
    number(INITVAL_F), number(INITVAL_E), number(INITVAL_D), number(INITVAL_C),
    number(INITVAL_B), number(INITVAL_A), number(INITVAL_9), number(INITVAL_8),
    number(INITVAL_7), number(INITVAL_6), number(INITVAL_5), number(INITVAL_4),
    number(INITVAL_3), number(INITVAL_2), number(INITVAL_1), number(INITVAL_0)
  };

  function automatic int mode(logic [15:0] width);
    return width == "16" || width == 16 ? 0 : width == "8" || width == 8 ? 1
         : width == "4" || width == 4 ? 2 : 3;
  endfunction

  ledcade_block_ram #(
      .WriteMode(mode(DATA_WIDTH_W)), .ReadMode(mode(DATA_WIDTH_R)), .Contents(Contents)
  ) u_ram (
      .write_clock_i(CKW), .write_i(WE && CEW), .write_address_i(ADW), .keep_i(MASK_N), .data_i(DI),
      .read_clock_i(CKR), .read_i(RE && CER), .read_address_i(ADR), .data_o(DO));
endmodule
