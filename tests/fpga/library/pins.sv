`define PINS(PAD, IN) \
  .PACKAGE_PIN(PAD), .D_IN_0(IN[0]), .D_IN_1(IN[1]), .LATCH_INPUT_VALUE(hold), \
  .INPUT_CLK(clock), .OUTPUT_CLK(other_clock), .OUTPUT_ENABLE(drive), .D_OUT_0(out[0]), .D_OUT_1(out[1])
`define OPEN_DRAIN_PINS(PAD, IN) \
  .PACKAGEPIN(PAD), .DIN0(IN[0]), .DIN1(IN[1]), .LATCHINPUTVALUE(hold), .CLOCKENABLE(1'b1), \
  .INPUTCLK(clock), .OUTPUTCLK(other_clock), .OUTPUTENABLE(drive), .DOUT0(out[0]), .DOUT1(out[1])

module pins (input logic step, done, clock, other_clock, input logic [127:0] data);
  wire [1:0] out = data[1:0];
  wire enable = |data[3:2], drive = data[4], outside = data[5];
  // It changes apart from the data that it holds.
  logic hold;
  always_ff @(negedge step) hold <= data[6];

  // Every kind of output, and with each way of driving it every kind of input.
  for (genvar n = 0; n < 16; n++) begin : g_type
    localparam logic [5:0] Type = {4'(n), 2'(n + n / 4)};
    localparam bit Falling = n % 3 == 2, Pulled = n % 2 == 0;
    wire our_pad, their_pad;
    logic [1:0] ours, theirs;
    if (n < 4) begin : g_input
      assign our_pad = outside, their_pad = outside;
    end
    if (Pulled) pullup (their_pad);
    SB_IO #(.PIN_TYPE(Type), .NEG_TRIGGER(Falling), .PULLUP(Pulled)) our (
        `PINS(our_pad, ours), .CLOCK_ENABLE(enable));
    YOSYS_SB_IO #(.PIN_TYPE(Type), .NEG_TRIGGER(Falling)) their (
        `PINS(their_pad, theirs), .CLOCK_ENABLE(enable));
    compare #(3) u (.step, .done, .ours({our_pad, ours}), .theirs({their_pad, theirs}));
  end

  // With its clock enable left open, and as Radiant's registers and buffers.
  wire global_pad, their_pad, radiant_pad, output_pad;
  logic [1:0] global_in, their_in, radiant_in;
  logic buffered, level, driven, received;
  pullup (their_pad), (radiant_pad), (output_pad);
  SB_GB_IO #(.PIN_TYPE(6'b110000), .PULLUP(1)) u_global (
      `PINS(global_pad, global_in), .GLOBAL_BUFFER_OUTPUT(buffered));
  YOSYS_SB_IO #(.PIN_TYPE(6'b110000)) their (`PINS(their_pad, their_in), .CLOCK_ENABLE(1'b1));
  IOL_B #(.LATCHIN("NONE_DDR"), .DDROUT("YES")) u_registers (
      .PADDI(received), .DO0(out[0]), .DO1(out[1]), .CE(1'b1), .IOLTO(drive), .HOLD(hold),
      .INCLK(clock), .OUTCLK(other_clock), .PADDO(level), .PADDT(driven),
      .DI0(radiant_in[0]), .DI1(radiant_in[1]));
  BB_B u_buffer (.T_N(driven), .I(level), .O(received), .B(radiant_pad));
  OBZ_B u_output (.T_N(driven), .I(level), .O(output_pad));
  compare #(8) u_other_names (.step, .done,
      .ours({global_pad, buffered, radiant_pad, output_pad, global_in, radiant_in}),
      .theirs({{4{their_pad}}, {2{their_in}}}));

  wire our_drain, their_drain, radiant_drain;
  logic [1:0] our_drain_in, their_drain_in;
  pullup (our_drain), (their_drain), (radiant_drain);
  SB_IO_OD #(6'b101000) our_open_drain (`OPEN_DRAIN_PINS(our_drain, our_drain_in));
  YOSYS_SB_IO_OD #(6'b101000) their_open_drain (`OPEN_DRAIN_PINS(their_drain, their_drain_in));
  BB_OD u_open_drain (.T_N(drive), .I(out[0]), .B(radiant_drain));
  compare #(4) u_open_drains (.step, .done,
      .ours({our_drain, radiant_drain, our_drain_in}), .theirs({{2{their_drain}}, their_drain_in}));
endmodule
