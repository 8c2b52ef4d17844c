`define FLIP_FLOP(NAME, PINS) \
  logic ours_``NAME, theirs_``NAME; \
  SB_``NAME our_``NAME (.Q(ours_``NAME), PINS); \
  YOSYS_SB_``NAME their_``NAME (.Q(theirs_``NAME), PINS); \
  compare u_``NAME (.step, .done, .ours(ours_``NAME), .theirs(theirs_``NAME));
`define PLAIN .C(clock), .D(d)
`define RESET `PLAIN, .R(forced)
`define SET `PLAIN, .S(forced)
`define PLAIN_E `PLAIN, .E(enable)
`define RESET_E `RESET, .E(enable)
`define SET_E `SET, .E(enable)

module cells (input logic step, done, clock, input logic [127:0] data);
  wire d = data[0], enable = data[1], forced = &data[3:2];

  `FLIP_FLOP(DFF, `PLAIN)
  `FLIP_FLOP(DFFSR, `RESET)
  `FLIP_FLOP(DFFR, `RESET)
  `FLIP_FLOP(DFFSS, `SET)
  `FLIP_FLOP(DFFS, `SET)
  `FLIP_FLOP(DFFE, `PLAIN_E)
  `FLIP_FLOP(DFFESR, `RESET_E)
  `FLIP_FLOP(DFFER, `RESET_E)
  `FLIP_FLOP(DFFESS, `SET_E)
  `FLIP_FLOP(DFFES, `SET_E)
  `FLIP_FLOP(DFFN, `PLAIN)
  `FLIP_FLOP(DFFNSR, `RESET)
  `FLIP_FLOP(DFFNR, `RESET)
  `FLIP_FLOP(DFFNSS, `SET)
  `FLIP_FLOP(DFFNS, `SET)
  `FLIP_FLOP(DFFNE, `PLAIN_E)
  `FLIP_FLOP(DFFNESR, `RESET_E)
  `FLIP_FLOP(DFFNER, `RESET_E)
  `FLIP_FLOP(DFFNESS, `SET_E)
  `FLIP_FLOP(DFFNES, `SET_E)

  logic [7:0] flops;
  FD1P3BZ u_b (.D(d), .CK(clock), .SP(enable), .PD(forced), .Q(flops[7]));
  FD1P3DZ u_d (.D(d), .CK(clock), .SP(enable), .CD(forced), .Q(flops[6]));
  FD1P3IZ u_i (.D(d), .CK(clock), .SP(enable), .CD(forced), .Q(flops[5]));
  FD1P3JZ u_j (.D(d), .CK(clock), .SP(enable), .PD(forced), .Q(flops[4]));
  FD1P3XZ #(.REGSET("SET"), .SRMODE("ASYNC")) u_x (
      .D(d), .CK(clock), .SP(enable), .SR(forced), .Q(flops[3]));
  IFD1P3AZ u_in (.D(d), .CK(clock), .SP(enable), .Q(flops[2]));
  OFD1P3AZ u_out (.D(d), .CK(clock), .SP(enable), .Q(flops[1]));
  SB_DFFE u_open_enable (.D(d), .C(clock), .Q(flops[0]));
  compare #(8) u_other_names (.step, .done, .ours(flops), .theirs({
    theirs_DFFES, theirs_DFFER, theirs_DFFESR, theirs_DFFESS, theirs_DFFES, {2{theirs_DFFE}}, theirs_DFF
  }));

  wire [3:0] i = data[3:0], j = data[7:4];
  logic first, second, first_carry, second_carry;
  logic [9:0] ours;
  YOSYS_SB_LUT4 #(16'hb6c1) their_first (first, i[0], i[1], i[2], i[3]);
  YOSYS_SB_CARRY their_first_carry (first_carry, i[1], i[2], i[3]);
  YOSYS_SB_LUT4 #(16'h2f94) their_second (second, j[0], j[1], j[2], first_carry);
  YOSYS_SB_CARRY their_second_carry (second_carry, j[1], j[2], first_carry);
  SB_LUT4 #(16'hb6c1) u_table (ours[9], i[0], i[1], i[2], i[3]);
  SB_CARRY u_carry (ours[8], i[1], i[2], i[3]);
  LUT4 #("0xB6c1") u_radiant_table (.A(i[0]), .B(i[1]), .C(i[2]), .D(i[3]), .Z(ours[7]));
  CCU2_B #("0xb6c1", "0x2f94") u_chain (
      .A0(i[0]), .B0(i[1]), .C0(i[2]), .CIN(i[3]), .A1(j[0]), .B1(j[1]), .C1(j[2]),
      .S0(ours[6]), .S1(ours[5]), .COUT(ours[4]));
  FA2 #("0xb6c1", "0x2f94") u_pair (
      .A0(i[0]), .B0(i[1]), .C0(i[2]), .D0(i[3]), .CI0(i[3]),
      .A1(j[0]), .B1(j[1]), .C1(j[2]), .D1(first_carry), .CI1(first_carry),
      .S0(ours[3]), .S1(ours[2]), .CO0(ours[1]), .CO1(ours[0]));
  compare #(10) u_logic (.step, .done, .ours, .theirs({
    first, first_carry, first, first, second, second_carry, first, second, first_carry, second_carry
  }));

  // Yosys has no model of the LED driver. Its third pin has no current.
  logic [5:0] sinks;
  wire [2:0] lit = {1'b0, data[1:0]} & {3{&data[4:3]}};
  SB_RGBA_DRV #(.RGB0_CURRENT("0b000001"), .RGB1_CURRENT("0b111111")) u_driver (
      .CURREN(data[3]), .RGBLEDEN(data[4]), .RGB0PWM(data[0]), .RGB1PWM(data[1]), .RGB2PWM(data[2]),
      .RGB0(sinks[0]), .RGB1(sinks[1]), .RGB2(sinks[2]));
  RGB #(.RGB0_CURRENT("0b000011"), .RGB1_CURRENT("0b000111")) u_radiant_driver (
      .CURREN(data[3]), .RGBLEDEN(data[4]), .RGB0PWM(data[0]), .RGB1PWM(data[1]), .RGB2PWM(data[2]),
      .RGB0(sinks[3]), .RGB1(sinks[4]), .RGB2(sinks[5]));
  compare #(6) u_sinks (.step, .done, .ours(sinks), .theirs(~{lit, lit}));
endmodule
