// A logic cell's flip-flop, behind each of its names. It starts at 0, even one that is set to 1.
module ledcade_flip_flop #(
    parameter bit Falling = 1'b0,
    parameter bit Asynchronous = 1'b0,  // otherwise forcing waits for an enabled edge
    parameter bit Forced = 1'b0
) (
    input  logic clock_i,
    input  logic enable_i,
    input  logic force_i,
    input  logic data_i,
    output logic data_o
);
  logic clock, state_q = 1'b0;

  assign clock  = clock_i ^ Falling;
  assign data_o = state_q;

  if (Asynchronous) begin : g_asynchronous
    always_ff @(posedge clock or posedge force_i) begin
      if (force_i) state_q <= Forced;
      else if (enable_i) state_q <= data_i;
    end
  end else begin : g_synchronous
    always_ff @(posedge clock) begin
      if (enable_i) state_q <= force_i ? Forced : data_i;
    end
  end
endmodule
