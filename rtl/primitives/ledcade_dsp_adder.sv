// Half of the DSP block's adder, with its accumulator and its choice of output.
module ledcade_dsp_adder #(
    parameter logic [1:0] Output = '0,
    parameter logic [1:0] LowerInput = '0,
    parameter bit UpperInput = 1'b0,
    parameter logic [1:0] Carry = '0
) (
    input  logic        clock_i, reset_i, enable_i, load_i, subtract_i,
    input  logic [15:0] factor_i, addend_i, narrow_product_i, wide_product_i,
    input  logic        sign_i, cascade_i, carry_i,
    output logic        sign_o, cascade_o, carry_o,
    output logic [15:0] result_o
);
  logic [15:0] upper, lower, next, total;
  logic [16:0] sum;  // its top bit is a borrow when subtracting
  logic carry;

  assign upper = UpperInput ? addend_i : total;
  assign lower = LowerInput == 0 ? factor_i : LowerInput == 1 ? narrow_product_i
               : LowerInput == 2 ? wide_product_i : {16{sign_i}};
  assign carry = Carry == 0 ? 1'b0 : Carry == 1 ? 1'b1 : Carry == 2 ? cascade_i : carry_i;
  assign sum = subtract_i ? 17'(upper) - 17'(lower) - 17'(carry)
                          : 17'(upper) + 17'(lower) + 17'(carry);
  assign next = load_i ? addend_i : sum[15:0];

  ledcade_dsp_register u_total (.clock_i, .reset_i, .enable_i, .data_i(next), .data_o(total));

  assign sign_o = lower[15];
  assign cascade_o = sum[16];
  assign carry_o = sum[16] ^ subtract_i;
  assign result_o = Output == 0 ? next : Output == 1 ? total
                  : Output == 2 ? narrow_product_i : wide_product_i;
endmodule
