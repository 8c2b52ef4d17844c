// Shifts four chip selects into the board's 74HC164, at half of clk. It always shifts all four,
// so nothing depends on what the register held, and a chip that is selected twice running is
// deselected for 375 ns between (250 ns are required).
module chip_selector (
    input  logic                          clk,
    input  logic                          start_i,
    input  logic [cabinet_pkg::Chips-1:0] chips_i,  // 1 selects; read at start_i
    output logic                          busy_o,
    output logic                          clk_o,
    output logic                          cs_o
);
  logic [cabinet_pkg::Chips-1:0] chips_q;
  logic [3:0] steps_left_q;  // CLK rises on leaving an even step; CS moves as it falls

  always_ff @(posedge clk) begin
    if (start_i) begin
      chips_q      <= chips_i;
      steps_left_q <= 4'(2 * cabinet_pkg::Chips);
    end else if (busy_o) begin
      steps_left_q <= steps_left_q - 1'b1;
      clk_o        <= !clk_o;
      if (clk_o) chips_q <= chips_q << 1;
    end
  end

  assign busy_o = steps_left_q != '0;
  assign cs_o   = !chips_q[cabinet_pkg::Chips-1];
endmodule
