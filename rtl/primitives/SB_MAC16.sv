// The DSP block: four 8x8 multipliers that also make one of 16x16, and two 16-bit accumulators.
/* verilator lint_off WIDTH */
module SB_MAC16 #(
    parameter bit NEG_TRIGGER = 1'b0,
    parameter bit C_REG = 1'b0,
    parameter bit A_REG = 1'b0,
    parameter bit B_REG = 1'b0,
    parameter bit D_REG = 1'b0,
    parameter bit TOP_8x8_MULT_REG = 1'b0,
    parameter bit BOT_8x8_MULT_REG = 1'b0,
    parameter bit PIPELINE_16x16_MULT_REG1 = 1'b0,
    parameter bit PIPELINE_16x16_MULT_REG2 = 1'b0,
    parameter logic [1:0] TOPOUTPUT_SELECT = '0,
    parameter logic [1:0] TOPADDSUB_LOWERINPUT = '0,
    parameter bit TOPADDSUB_UPPERINPUT = 1'b0,
    parameter logic [1:0] TOPADDSUB_CARRYSELECT = '0,
    parameter logic [1:0] BOTOUTPUT_SELECT = '0,
    parameter logic [1:0] BOTADDSUB_LOWERINPUT = '0,
    parameter bit BOTADDSUB_UPPERINPUT = 1'b0,
    parameter logic [1:0] BOTADDSUB_CARRYSELECT = '0,
    parameter bit MODE_8x8 = 1'b0,
    parameter bit A_SIGNED = 1'b0,
    parameter bit B_SIGNED = 1'b0
) (
    input  logic        CLK,
    input  tri1         CE,
    input  logic [15:0] C, A, B, D,
    input  logic        AHOLD, BHOLD, CHOLD, DHOLD, IRSTTOP, IRSTBOT, ORSTTOP, ORSTBOT,
                        OLOADTOP, OLOADBOT, ADDSUBTOP, ADDSUBBOT, OHOLDTOP, OHOLDBOT,
                        CI, ACCUMCI, SIGNEXTIN,
    output logic [31:0] O,
    output logic        CO, ACCUMCO, SIGNEXTOUT
);
  /* verilator lint_on WIDTH */
  function automatic logic [15:0] widen(logic [7:0] value, bit is_signed);
    return {{8{is_signed && value[7]}}, value};
  endfunction

  logic clock, wide_enabled, low_sign, low_cascade, low_carry;
  logic [15:0] a, b, c, d, a_high, b_high;
  logic [15:0] highs, lows, low_by_high, high_by_low;
  logic [23:0] middle;
  logic [31:0] product;

  assign clock = CLK ^ NEG_TRIGGER;
  assign wide_enabled = CE && !MODE_8x8;

  ledcade_dsp_register #(A_REG) u_a (
      .clock_i(clock), .reset_i(IRSTTOP), .enable_i(CE && !AHOLD), .data_i(A), .data_o(a));
  ledcade_dsp_register #(B_REG) u_b (
      .clock_i(clock), .reset_i(IRSTBOT), .enable_i(CE && !BHOLD), .data_i(B), .data_o(b));
  ledcade_dsp_register #(C_REG) u_c (
      .clock_i(clock), .reset_i(IRSTTOP), .enable_i(CE && !CHOLD), .data_i(C), .data_o(c));
  ledcade_dsp_register #(D_REG) u_d (
      .clock_i(clock), .reset_i(IRSTBOT), .enable_i(CE && !DHOLD), .data_i(D), .data_o(d));

  assign a_high = widen(a[15:8], A_SIGNED);
  assign b_high = widen(b[15:8], B_SIGNED);

  ledcade_dsp_register #(TOP_8x8_MULT_REG) u_highs (
      .clock_i(clock), .reset_i(IRSTTOP), .enable_i(CE), .data_i(a_high * b_high), .data_o(highs));
  ledcade_dsp_register #(BOT_8x8_MULT_REG) u_lows (
      .clock_i(clock), .reset_i(IRSTBOT), .enable_i(CE),
      .data_i(widen(a[7:0], A_SIGNED && MODE_8x8) * widen(b[7:0], B_SIGNED && MODE_8x8)),
      .data_o(lows));
  ledcade_dsp_register #(PIPELINE_16x16_MULT_REG1) u_low_by_high (
      .clock_i(clock), .reset_i(IRSTTOP), .enable_i(wide_enabled),
      .data_i(16'(a[7:0]) * b_high), .data_o(low_by_high));
  ledcade_dsp_register #(PIPELINE_16x16_MULT_REG1) u_high_by_low (
      .clock_i(clock), .reset_i(IRSTBOT), .enable_i(wide_enabled),
      .data_i(a_high * 16'(b[7:0])), .data_o(high_by_low));

  assign middle = {{8{A_SIGNED && high_by_low[15]}}, high_by_low}
                + {{8{B_SIGNED && low_by_high[15]}}, low_by_high};

  ledcade_dsp_register #(PIPELINE_16x16_MULT_REG2, 32) u_product (
      .clock_i(clock), .reset_i(IRSTBOT), .enable_i(wide_enabled),
      .data_i({highs, lows} + {middle, 8'b0}), .data_o(product));

  ledcade_dsp_adder #(
      .Output(BOTOUTPUT_SELECT), .LowerInput(BOTADDSUB_LOWERINPUT),
      .UpperInput(BOTADDSUB_UPPERINPUT), .Carry(BOTADDSUB_CARRYSELECT)
  ) u_bottom (
      .clock_i(clock), .reset_i(ORSTBOT), .enable_i(CE && !OHOLDBOT),
      .load_i(OLOADBOT), .subtract_i(ADDSUBBOT),
      .factor_i(b), .addend_i(d), .narrow_product_i(lows), .wide_product_i(product[15:0]),
      .sign_i(SIGNEXTIN), .cascade_i(ACCUMCI), .carry_i(CI),
      .sign_o(low_sign), .cascade_o(low_cascade), .carry_o(low_carry), .result_o(O[15:0]));
  ledcade_dsp_adder #(
      .Output(TOPOUTPUT_SELECT), .LowerInput(TOPADDSUB_LOWERINPUT),
      .UpperInput(TOPADDSUB_UPPERINPUT), .Carry(TOPADDSUB_CARRYSELECT)
  ) u_top (
      .clock_i(clock), .reset_i(ORSTTOP), .enable_i(CE && !OHOLDTOP),
      .load_i(OLOADTOP), .subtract_i(ADDSUBTOP),
      .factor_i(a), .addend_i(c), .narrow_product_i(highs), .wide_product_i(product[31:16]),
      .sign_i(low_sign), .cascade_i(low_cascade), .carry_i(low_carry),
      .sign_o(SIGNEXTOUT), .cascade_o(ACCUMCO), .carry_o(CO), .result_o(O[31:16]));
endmodule
