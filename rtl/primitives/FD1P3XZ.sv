// Lattice Radiant's flip-flop with any kind of set or reset.
module FD1P3XZ #(
    parameter string REGSET = "RESET",
    parameter string SRMODE = "CE_OVER_LSR"
) (
    input logic D, input tri1 SP, input logic CK, SR, output logic Q
);
  ledcade_flip_flop #(.Asynchronous(SRMODE == "ASYNC"), .Forced(REGSET == "SET")) u_cell (
      .clock_i(CK), .enable_i(SP), .force_i(SR), .data_i(D), .data_o(Q));
endmodule
