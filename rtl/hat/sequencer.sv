// Decides which frame is due. It counts the timer's ticks and never waits for a sweep, so hold
// times do not drift.
module sequencer (
    input  logic        clk,
    input  logic        clear_i,
    input  logic        tick_i,
    input  logic [13:0] end_i,
    output logic        read_o,
    input  logic        granted_i,
    output logic [13:0] address_o,
    input  logic [15:0] word_i,     // a clock after the grant
    output logic        showing_o,
    output logic [13:0] frame_o     // its address
);
  typedef enum logic [1:0] {
    Find,
    Fetch,
    Check,
    Hold
  } state_e;

  state_e state_q;
  logic [15:0] left_q;

  assign read_o = state_q == Fetch;

  always_ff @(posedge clk) begin
    if (clear_i) begin
      state_q   <= Find;
      address_o <= '0;
      showing_o <= 1'b0;
    end else if (state_q != Hold || tick_i) begin
      unique case (state_q)
        Find: begin
          if (address_o == end_i) address_o <= '0;
          else state_q <= Fetch;
        end
        Fetch: if (granted_i) state_q <= Check;
        Check: begin
          if (word_i != '0) begin
            showing_o <= 1'b1;
            frame_o   <= address_o;
          end
          address_o <= word_i == '0 ? '0 : address_o + hat_pkg::FrameWords;
          state_q   <= word_i == '0 ? Find : Hold;
        end
        Hold: if (left_q == 1) state_q <= Find;
      endcase
      left_q <= state_q == Check ? word_i : left_q - 1'b1;
    end
  end
endmodule
