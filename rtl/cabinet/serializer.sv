// Clocks a frame out on WR and DATA at the HT1632C's limit of 1 MHz: from a 16 MHz clk, 8 clocks
// low and 8 high. DATA moves as WR falls. It is done at WR's last rise, so that the last high
// half passes while the selector works.
module serializer (
    input  logic                clk,
    input  logic                start_i,
    input  cabinet_pkg::frame_t frame_i,  // read at start_i
    output logic                busy_o,
    output logic                wr_o,
    output logic                data_o
);
  localparam logic [3:0] LastLowPhase = 4'd7;
  localparam logic [3:0] LastHighPhase = 4'd15;

  logic [cabinet_pkg::LongestFrame-1:0] bits_q;
  logic [3:0] bits_left_q;
  logic [3:0] phase_q;
  logic wr_low_q;  // inverted, as flip-flops start at 0 and WR rests high

  always_ff @(posedge clk) begin
    if (start_i) begin
      bits_q      <= frame_i.bits;
      bits_left_q <= frame_i.length;
      phase_q     <= '0;
      wr_low_q    <= 1'b1;
    end else if (busy_o) begin
      phase_q <= phase_q + 1'b1;
      if (phase_q == LastLowPhase) begin
        wr_low_q    <= 1'b0;
        bits_left_q <= bits_left_q - 1'b1;
      end else if (phase_q == LastHighPhase) begin
        wr_low_q <= 1'b1;
        bits_q   <= bits_q << 1;
      end
    end
  end

  assign busy_o = bits_left_q != '0;
  assign wr_o   = !wr_low_q;
  assign data_o = bits_q[cabinet_pkg::LongestFrame-1];
endmodule
