// A clock for the models of the iCE40's primitives. ledcade finds these variables by their names,
// and toggles the level at Multiply / Divide times the reference's rate, or at that many Hz.
module ledcade_oscillator #(
    parameter int Multiply  = 1,
    parameter int Divide    = 1,
    parameter bit Follows   = 1'b0,
    parameter int Predivide = 1,     // the part of Divide that comes before a PLL's loop
    parameter bit PlainLoop = 1'b0   // its VCO runs at Multiply / Predivide times the reference
) (
    input  logic reference_i,
    input  logic enable_i,
    output logic level_o,
    output logic settled_o  // it has been enabled for a PLL's lock time
);
  logic oscillator_level  /*verilator public_flat_rw*/ = 1'b0;
  logic [15:0] oscillator_settling  /*verilator public_flat_rw*/ = '0;  // in its own cycles
  logic [31:0] oscillator_multiply  /*verilator public_flat_rd*/ = Multiply;
  logic [31:0] oscillator_divide  /*verilator public_flat_rd*/ = Divide;
  logic [31:0] oscillator_predivide  /*verilator public_flat_rd*/ = Predivide;
  logic oscillator_follows  /*verilator public_flat_rd*/ = Follows;
  logic oscillator_plain  /*verilator public_flat_rd*/ = PlainLoop;
  logic oscillator_reference  /*verilator public_flat_rd*/;
  logic oscillator_enabled  /*verilator public_flat_rd*/;

  assign oscillator_reference = reference_i;
  assign oscillator_enabled = enable_i;
  assign level_o = oscillator_level && enable_i;

  if (Follows) begin : g_lock
    logic [15:0] oscillator_age = '0;
    logic oscillator_settled = 1'b0;

    always_ff @(posedge oscillator_level) begin
      if (!enable_i) begin
        oscillator_age <= '0;
        oscillator_settled <= 1'b0;
      end else if (!oscillator_settled) begin
        oscillator_age <= oscillator_age + 1'b1;
        oscillator_settled <= oscillator_age >= oscillator_settling;
      end
    end
    assign settled_o = oscillator_settled && enable_i;
  end else begin : g_free
    assign settled_o = enable_i;
  end
endmodule
