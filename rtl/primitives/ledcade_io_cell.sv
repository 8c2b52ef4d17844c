// The registers between a pin and the logic, behind each of their names. Only those that PinType
// uses exist, as one on the second edge takes a design off its fastest loop.
/* verilator lint_off UNUSED */
module ledcade_io_cell #(
    parameter logic [5:0] PinType = '0,
    parameter bit Falling = 1'b0
) (
    input  logic       clock_enable_i,
    input  logic       pad_i,
    input  logic       in_clock_i,
    input  logic       hold_i,
    output logic [1:0] in_o,         // bit 1 is that of the second edge
    input  logic       out_clock_i,
    input  logic [1:0] out_i,        // likewise
    input  logic       drive_i,
    output logic       pad_o,
    output logic       drive_o
);
  localparam bit CanHold = PinType[1], DirectInput = PinType[0];
  localparam logic [1:0] Output = PinType[3:2], Driven = PinType[5:4];
  localparam logic [1:0] DoubleRate = 2'b00, Direct = 2'b10, Inverted = 2'b11;
  localparam logic [1:0] Never = 2'b00, Always = 2'b01, WhileEnabled = 2'b10;

  logic in_clock, out_clock, received;
  // The enable at the first edge counts for the second too.
  logic in_enabled_q = 1'b0, in_first_q = 1'b0, in_second_q = 1'b0;
  logic out_first_q = 1'b0, drive_q = 1'b0;

  assign in_clock  = in_clock_i ^ Falling;
  assign out_clock = out_clock_i ^ Falling;

  always_ff @(posedge in_clock) in_enabled_q <= clock_enable_i;
  always_ff @(posedge in_clock) if (clock_enable_i) in_first_q <= pad_i;
  always_ff @(negedge in_clock) if (in_enabled_q) in_second_q <= pad_i;

  assign received = DirectInput ? pad_i : in_first_q;
  if (CanHold) begin : g_held
    logic held;
    always_latch if (!hold_i) held = received;
    assign in_o = {in_second_q, held};
  end else begin : g_passed
    assign in_o = {in_second_q, received};
  end

  always_ff @(posedge out_clock) if (clock_enable_i) out_first_q <= out_i[0];
  always_ff @(posedge out_clock) if (clock_enable_i) drive_q <= drive_i;

  assign drive_o = Driven == Never ? 1'b0 : Driven == Always ? 1'b1
                 : Driven == WhileEnabled ? drive_i : drive_q;
  if (Output == DoubleRate && Driven != Never) begin : g_double_rate
    logic enabled_q = 1'b0, second_q = 1'b0;
    always_ff @(posedge out_clock) enabled_q <= clock_enable_i;
    always_ff @(negedge out_clock) if (enabled_q) second_q <= out_i[1];
    assign pad_o = out_clock ? out_first_q : second_q;
  end else begin : g_single_rate
    assign pad_o = Output == Direct ? out_i[0] : out_first_q ^ (Output == Inverted);
  end
endmodule
