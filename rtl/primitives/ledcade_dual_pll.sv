// The iCE40's PLL with both of its outputs, whose rising edges coincide. Not modelled: delays.
module ledcade_dual_pll #(
    parameter int DivR = 0,
    parameter int DivF = 0,
    parameter int DivQ = 0,
    parameter int ShiftMode = 0,
    parameter string Feedback = "SIMPLE",
    parameter string SelectA = "GENCLK",
    parameter string SelectB = "GENCLK"
) (
    input  logic reference_i,
    input  logic run_i,
    input  logic bypass_i,
    output logic a_o,
    output logic b_o,
    output logic locked_o
);
  // The shift register then divides within the loop, so the rest runs that much faster.
  localparam bit Shifts = Feedback == "PHASE_AND_DELAY";
  localparam int Steps = !Shifts ? 1 : ShiftMode == 0 ? 4 : ShiftMode == 1 ? 7 : 5;

  // The outputs are taps of this. GENCLK_HALF is bit 0.
  typedef logic [Steps:0] phases_t;
  localparam phases_t FirstPhases = phases_t'((1 << Steps / 2) - 1) << Steps - Steps / 2 + 1;

  logic full;
  phases_t next_q = FirstPhases, held_q = FirstPhases;
  /* verilator lint_off UNUSED */
  phases_t phases;

  ledcade_pll #(
      .DivR(DivR), .DivF((DivF + 1) * Steps - 1), .DivQ(DivQ), .Simple(Feedback == "SIMPLE")
  ) u_pll (
      .reference_i, .run_i, .bypass_i, .clock_o(full), .locked_o);

  // A register on the rising edge would clock its logic after that of the full rate has changed.
  // So the next phases are ready beforehand, and the edge only lets them through.
  always_ff @(negedge full)
    next_q <= {Steps'({held_q[Steps:1], held_q[Steps]}), !held_q[0]};
  always_ff @(posedge full) held_q <= next_q;
  assign phases = full ? next_q : held_q;

  // -1 is the full rate.
  localparam int TapA = SelectA == "GENCLK_HALF" ? 0 : !Shifts ? -1
                      : SelectA == "SHIFTREG_0deg" ? 1 : SelectA == "SHIFTREG_90deg" ? 2 : -1;
  localparam int TapB = SelectB == "GENCLK_HALF" ? 0 : !Shifts ? -1
                      : SelectB == "SHIFTREG_0deg" ? 1 : SelectB == "SHIFTREG_90deg" ? 2 : -1;

  assign a_o = TapA < 0 || bypass_i ? full : phases[TapA < 0 ? 0 : TapA];
  assign b_o = TapB < 0 || bypass_i ? full : phases[TapB < 0 ? 0 : TapB];
endmodule
