// One of the DSP block's registers, or the way round it.
/* verilator lint_off UNUSED */
module ledcade_dsp_register #(
    parameter bit Used  = 1'b1,
    parameter int Width = 16
) (
    input  logic             clock_i,
    input  logic             reset_i,
    input  logic             enable_i,
    input  logic [Width-1:0] data_i,
    output logic [Width-1:0] data_o
);
  if (Used) begin : g_used
    logic [Width-1:0] value_q = '0;
    always_ff @(posedge clock_i or posedge reset_i) begin
      if (reset_i) value_q <= '0;
      else if (enable_i) value_q <= data_i;
    end
    assign data_o = value_q;
  end else begin : g_bypassed
    assign data_o = data_i;
  end
endmodule
