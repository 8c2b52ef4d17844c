// A logic cell's carry.
module SB_CARRY (output logic CO, input logic I0, I1, CI);
  assign CO = I0 == I1 ? I0 : CI;
endmodule
