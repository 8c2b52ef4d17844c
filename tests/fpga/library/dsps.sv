`define SETTINGS(S) \
  .NEG_TRIGGER(S[0]), .C_REG(S[1]), .A_REG(S[2]), .B_REG(S[3]), .D_REG(S[4]), \
  .TOP_8x8_MULT_REG(S[5]), .BOT_8x8_MULT_REG(S[6]), .PIPELINE_16x16_MULT_REG1(S[7]), \
  .PIPELINE_16x16_MULT_REG2(S[8]), .MODE_8x8(S[9]), .A_SIGNED(S[10]), .B_SIGNED(S[11]), \
  .TOPADDSUB_UPPERINPUT(S[12]), .BOTADDSUB_UPPERINPUT(S[13]), \
  .TOPOUTPUT_SELECT(S[15:14]), .TOPADDSUB_LOWERINPUT(S[17:16]), .TOPADDSUB_CARRYSELECT(S[19:18]), \
  .BOTOUTPUT_SELECT(S[21:20]), .BOTADDSUB_LOWERINPUT(S[23:22]), .BOTADDSUB_CARRYSELECT(S[25:24])
`define CONTROLS(OUT) \
  .CLK(clock), .CE(|data[65:64]), .CI(data[66]), .ACCUMCI(data[67]), .SIGNEXTIN(data[68]), \
  .ADDSUBTOP(data[69]), .ADDSUBBOT(data[70]), .OLOADTOP(&data[72:71]), .OLOADBOT(&data[74:73]), \
  .AHOLD(&data[76:75]), .BHOLD(&data[78:77]), .CHOLD(&data[80:79]), .DHOLD(&data[82:81]), \
  .OHOLDTOP(&data[84:83]), .OHOLDBOT(&data[86:85]), \
  .IRSTTOP(resets[0]), .IRSTBOT(resets[1]), .ORSTTOP(resets[2]), .ORSTBOT(resets[3]), \
  .CO(OUT[32]), .ACCUMCO(OUT[33]), .SIGNEXTOUT(OUT[34])
`define DSP_PINS(OUT) .A(a), .B(b), .C(c), .D(d), .O(OUT[31:0]), `CONTROLS(OUT)
`define BITS(PORT, WORD) \
  .PORT``0(WORD[0]), .PORT``1(WORD[1]), .PORT``2(WORD[2]), .PORT``3(WORD[3]), \
  .PORT``4(WORD[4]), .PORT``5(WORD[5]), .PORT``6(WORD[6]), .PORT``7(WORD[7]), \
  .PORT``8(WORD[8]), .PORT``9(WORD[9]), .PORT``10(WORD[10]), .PORT``11(WORD[11]), \
  .PORT``12(WORD[12]), .PORT``13(WORD[13]), .PORT``14(WORD[14]), .PORT``15(WORD[15])

module dsps #(parameter int Count = 16) (input logic step, done, clock, input logic [127:0] data);
  wire [15:0] a = data[15:0], b = data[31:16], c = data[47:32], d = data[63:48];
  wire [3:0] resets = {&data[92:87], &data[98:93], &data[104:99], &data[110:105]};

  // Each output meets each lower input, and the other settings are at random.
  for (genvar n = 0; n < Count; n++) begin : g_setting
    localparam logic [63:0] Mixed = 64'(n + 1) * 64'h9e3779b9_7f4a7c15;
    localparam logic [63:0] Random = (Mixed ^ Mixed >> 29) * 64'hbf58476d_1ce4e5b9 >> 32;
    localparam logic [25:0] Settings = {Random[25:24], 4'(n * 7), Random[19:18], 4'(n), Random[13:0]};
    logic [34:0] ours, theirs;
    SB_MAC16 #(`SETTINGS(Settings)) our (`DSP_PINS(ours));
    YOSYS_SB_MAC16 #(`SETTINGS(Settings)) their (`DSP_PINS(theirs));
    compare #(35) u (.step, .done, .ours, .theirs);
  end

  // A signed multiply and accumulate.
  logic [34:0] ours, theirs;
  YOSYS_SB_MAC16 #(
      .A_REG(1), .A_SIGNED(1), .B_SIGNED(1), .TOPADDSUB_CARRYSELECT(2), .TOPOUTPUT_SELECT(1),
      .BOTOUTPUT_SELECT(1), .TOPADDSUB_LOWERINPUT(2), .BOTADDSUB_LOWERINPUT(2)
  ) their (`DSP_PINS(theirs));
  MAC16 #(
      .A_REG("0b1"), .A_SIGNED("0b1"), .B_SIGNED("0b1"), .TOPADDSUB_CARRYSELECT("0b10"),
      .TOPOUTPUT_SELECT("0b01"), .BOTOUTPUT_SELECT("0b01"), .TOPADDSUB_LOWERINPUT("0b10"),
      .BOTADDSUB_LOWERINPUT("0b10")
  ) our (
      `BITS(A, a), `BITS(B, b), `BITS(C, c), `BITS(D, d), `BITS(O, ours),
      .O16(ours[16]), .O17(ours[17]), .O18(ours[18]), .O19(ours[19]), .O20(ours[20]),
      .O21(ours[21]), .O22(ours[22]), .O23(ours[23]), .O24(ours[24]), .O25(ours[25]),
      .O26(ours[26]), .O27(ours[27]), .O28(ours[28]), .O29(ours[29]), .O30(ours[30]),
      .O31(ours[31]),
      `CONTROLS(ours));
  compare #(35) u_other_name (.step, .done, .ours, .theirs);
endmodule
