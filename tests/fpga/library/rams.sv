`define RAM_PINS(READ_CLOCK, WRITE_CLOCK) \
  .READ_CLOCK(clock), .RCLKE(read_enable), .RE(read), .RADDR(from), \
  .WRITE_CLOCK(other_clock), .WCLKE(write_enable), .WE(write), .WADDR(to), .MASK(keep), .WDATA(word)
`define CONTENTS \
  .INIT_0({8{32'h0123abcd}} * 77), .INIT_1(256'd1), .INIT_7({16{16'h8421}}), .INIT_A(256'hf00d << 200), \
  .INIT_F(256'hfedc_ba98 << 224)
`define RAM(NAME, READ_CLOCK, WRITE_CLOCK, READS, WRITES) \
  logic [15:0] ours_``NAME, theirs_``NAME; \
  SB_``NAME #(.READ_MODE(READS), .WRITE_MODE(WRITES), `CONTENTS) our_``NAME ( \
      .RDATA(ours_``NAME), `RAM_PINS(READ_CLOCK, WRITE_CLOCK)); \
  YOSYS_SB_``NAME #(.READ_MODE(READS), .WRITE_MODE(WRITES), `CONTENTS) their_``NAME ( \
      .RDATA(theirs_``NAME), `RAM_PINS(READ_CLOCK, WRITE_CLOCK)); \
  compare #(16) u_``NAME (.step, .done, .ours(ours_``NAME), .theirs(theirs_``NAME));

module rams (input logic step, done, clock, other_clock, input logic [127:0] data);
  wire [15:0] word = data[15:0], keep = data[31:16];
  wire [10:0] from = data[42:32], to = data[53:43];
  wire read = |data[55:54], read_enable = |data[57:56], write = data[58], write_enable = data[59];

  `RAM(RAM40_4K, RCLK, WCLK, 0, 3)
  `RAM(RAM40_4KNR, RCLKN, WCLK, 1, 0)
  `RAM(RAM40_4KNW, RCLK, WCLKN, 2, 1)
  `RAM(RAM40_4KNRNW, RCLKN, WCLKN, 3, 2)

  logic [15:0] theirs, by_words, by_bits;
  YOSYS_SB_RAM40_4K #(
      .READ_MODE(1), .WRITE_MODE(0), .INIT_0(256'hbeef_1234), .INIT_C({8{32'h89abcdef}})
  ) their (.RDATA(theirs), `RAM_PINS(RCLK, WCLK));
  PDP4K #(
      .DATA_WIDTH_R("8"), .DATA_WIDTH_W("16"), .INITVAL_0("0xBEEF1234"), .INITVAL_C({"0x", {8{"89abcdef"}}})
  ) u_by_words (
      .DI(word), .ADW(to), .ADR(from), .CKW(other_clock), .CKR(clock), .CEW(write_enable),
      .CER(read_enable), .RE(read), .WE(write), .MASK_N(keep), .DO(by_words));
  EBR_B #(
      .DATA_WIDTH_R("8"), .DATA_WIDTH_W("16"), .INIT_0("0xBEEF1234"), .INIT_C({"0x", {8{"89abcdef"}}})
  ) u_by_bits (
      from[10], from[9], from[8], from[7], from[6], from[5], from[4], from[3], from[2], from[1],
      from[0], to[10], to[9], to[8], to[7], to[6], to[5], to[4], to[3], to[2], to[1], to[0],
      keep[15], keep[14], keep[13], keep[12], keep[11], keep[10], keep[9], keep[8], keep[7],
      keep[6], keep[5], keep[4], keep[3], keep[2], keep[1], keep[0], word[15], word[14], word[13],
      word[12], word[11], word[10], word[9], word[8], word[7], word[6], word[5], word[4], word[3],
      word[2], word[1], word[0], read_enable, clock, read, write_enable, other_clock, write,
      by_bits[15], by_bits[14], by_bits[13], by_bits[12], by_bits[11], by_bits[10], by_bits[9],
      by_bits[8], by_bits[7], by_bits[6], by_bits[5], by_bits[4], by_bits[3], by_bits[2],
      by_bits[1], by_bits[0]);
  compare #(32) u_other_names (.step, .done, .ours({by_words, by_bits}), .theirs({2{theirs}}));

  logic [15:0] ours_from_file, theirs_from_file;
  SB_RAM40_4K #(.INIT_FILE("words.hex")) our_rom (
      .RCLK(clock), .RE(1'b1), .RADDR(from & 3), .RDATA(ours_from_file));
  YOSYS_SB_RAM40_4K #(.INIT_FILE("words.hex")) their_rom (
      .RCLK(clock), .RCLKE(1'b1), .RE(1'b1), .RADDR(from & 3), .RDATA(theirs_from_file));
  compare #(16) u_file (.step, .done, .ours(ours_from_file), .theirs(theirs_from_file));
endmodule
