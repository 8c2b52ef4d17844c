// The iCE40's PLL, behind each of its names. Not modelled: phases and delays.
module ledcade_pll #(
    parameter int DivR = 0,
    parameter int DivF = 0,
    parameter int DivQ = 0,
    parameter bit Simple = 1'b1,  // otherwise DivQ lies within the loop, and divides nothing
    parameter bit Half = 1'b0
) (
    input  logic reference_i,
    input  logic run_i,
    input  logic bypass_i,
    output logic clock_o,
    output logic locked_o
);
  logic level;

  ledcade_oscillator #(
      .Multiply (DivF + 1),
      .Divide   ((DivR + 1) << (Simple ? DivQ : 0) << Half),
      .Follows  (1'b1),
      .Predivide(DivR + 1),
      .PlainLoop(Simple)
  ) u_source (
      .reference_i,
      .enable_i(run_i && !bypass_i),
      .level_o(level),
      .settled_o(locked_o)
  );

  assign clock_o = bypass_i ? reference_i : level;
endmodule
