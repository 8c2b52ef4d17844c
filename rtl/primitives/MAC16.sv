// Lattice Radiant's name for SB_MAC16, with a port for each bit.
/* verilator lint_off WIDTH */
module MAC16 #(
    parameter NEG_TRIGGER = "0b0",
    parameter C_REG = "0b0",
    parameter A_REG = "0b0",
    parameter B_REG = "0b0",
    parameter D_REG = "0b0",
    parameter TOP_8x8_MULT_REG = "0b0",
    parameter BOT_8x8_MULT_REG = "0b0",
    parameter PIPELINE_16x16_MULT_REG1 = "0b0",
    parameter PIPELINE_16x16_MULT_REG2 = "0b0",
    parameter TOPOUTPUT_SELECT = "0b00",
    parameter TOPADDSUB_LOWERINPUT = "0b00",
    parameter TOPADDSUB_UPPERINPUT = "0b0",
    parameter TOPADDSUB_CARRYSELECT = "0b00",
    parameter BOTOUTPUT_SELECT = "0b00",
    parameter BOTADDSUB_LOWERINPUT = "0b00",
    parameter BOTADDSUB_UPPERINPUT = "0b0",
    parameter BOTADDSUB_CARRYSELECT = "0b00",
    parameter MODE_8x8 = "0b0",
    parameter A_SIGNED = "0b0",
    parameter B_SIGNED = "0b0"
) (
    input  logic CLK,
    input  tri1  CE,
    input  logic C15, C14, C13, C12, C11, C10, C9, C8, C7, C6, C5, C4, C3, C2, C1, C0,
    input  logic A15, A14, A13, A12, A11, A10, A9, A8, A7, A6, A5, A4, A3, A2, A1, A0,
    input  logic B15, B14, B13, B12, B11, B10, B9, B8, B7, B6, B5, B4, B3, B2, B1, B0,
    input  logic D15, D14, D13, D12, D11, D10, D9, D8, D7, D6, D5, D4, D3, D2, D1, D0,
    input  logic AHOLD, BHOLD, CHOLD, DHOLD, IRSTTOP, IRSTBOT, ORSTTOP, ORSTBOT,
                 OLOADTOP, OLOADBOT, ADDSUBTOP, ADDSUBBOT, OHOLDTOP, OHOLDBOT,
                 CI, ACCUMCI, SIGNEXTIN,
    output logic O31, O30, O29, O28, O27, O26, O25, O24, O23, O22, O21, O20, O19, O18, O17, O16,
                 O15, O14, O13, O12, O11, O10, O9, O8, O7, O6, O5, O4, O3, O2, O1, O0,
    output logic CO, ACCUMCO, SIGNEXTOUT
);
  `include "ledcade_number.svh"

  logic enabled;

  // A tri1 that is wired straight to another would be simulated as always high.
  assign enabled = CE;

  SB_MAC16 #(
      .NEG_TRIGGER(1'(number(NEG_TRIGGER))),
      .C_REG(1'(number(C_REG))),
      .A_REG(1'(number(A_REG))),
      .B_REG(1'(number(B_REG))),
      .D_REG(1'(number(D_REG))),
      .TOP_8x8_MULT_REG(1'(number(TOP_8x8_MULT_REG))),
      .BOT_8x8_MULT_REG(1'(number(BOT_8x8_MULT_REG))),
      .PIPELINE_16x16_MULT_REG1(1'(number(PIPELINE_16x16_MULT_REG1))),
      .PIPELINE_16x16_MULT_REG2(1'(number(PIPELINE_16x16_MULT_REG2))),
      .TOPOUTPUT_SELECT(2'(number(TOPOUTPUT_SELECT))),
      .TOPADDSUB_LOWERINPUT(2'(number(TOPADDSUB_LOWERINPUT))),
      .TOPADDSUB_UPPERINPUT(1'(number(TOPADDSUB_UPPERINPUT))),
      .TOPADDSUB_CARRYSELECT(2'(number(TOPADDSUB_CARRYSELECT))),
      .BOTOUTPUT_SELECT(2'(number(BOTOUTPUT_SELECT))),
      .BOTADDSUB_LOWERINPUT(2'(number(BOTADDSUB_LOWERINPUT))),
      .BOTADDSUB_UPPERINPUT(1'(number(BOTADDSUB_UPPERINPUT))),
      .BOTADDSUB_CARRYSELECT(2'(number(BOTADDSUB_CARRYSELECT))),
      .MODE_8x8(1'(number(MODE_8x8))),
      .A_SIGNED(1'(number(A_SIGNED))),
      .B_SIGNED(1'(number(B_SIGNED)))
  ) u_dsp (
      .C({C15, C14, C13, C12, C11, C10, C9, C8, C7, C6, C5, C4, C3, C2, C1, C0}),
      .A({A15, A14, A13, A12, A11, A10, A9, A8, A7, A6, A5, A4, A3, A2, A1, A0}),
      .B({B15, B14, B13, B12, B11, B10, B9, B8, B7, B6, B5, B4, B3, B2, B1, B0}),
      .D({D15, D14, D13, D12, D11, D10, D9, D8, D7, D6, D5, D4, D3, D2, D1, D0}),
      .O({
        O31, O30, O29, O28, O27, O26, O25, O24, O23, O22, O21, O20, O19, O18, O17, O16, O15, O14,
        O13, O12, O11, O10, O9, O8, O7, O6, O5, O4, O3, O2, O1, O0
      }),
      .CE(enabled), .*);
endmodule
