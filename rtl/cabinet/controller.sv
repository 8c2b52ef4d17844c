// Steers a word through the other modules: select, send, for a write both again, then deselect.
module controller (
    input  logic clk,
    input  logic word_waiting_i,
    input  logic last_frame_i,
    input  logic selector_busy_i,
    input  logic serializer_busy_i,
    output logic take_word_o,
    output logic second_frame_o,
    output logic select_o,
    output logic deselect_o,
    output logic send_o,
    output logic idle_o
);
  typedef enum logic [2:0] {
    Idle,
    Decode,
    Select,
    Settle,  // with the states around it, 250 ns from chip select to WR (200 ns are required)
    Load,
    Send,
    Deselect
  } state_e;

  state_e state_q, state_d;
  logic second_frame_q, second_frame_d;

  always_comb begin
    state_d        = state_q;
    second_frame_d = second_frame_q;
    take_word_o    = 1'b0;
    select_o       = 1'b0;
    deselect_o     = 1'b0;
    send_o         = 1'b0;
    unique case (state_q)
      Idle: begin
        if (word_waiting_i) begin
          take_word_o    = 1'b1;
          second_frame_d = 1'b0;
          state_d        = Decode;
        end
      end
      Decode: begin
        select_o = 1'b1;
        state_d  = Select;
      end
      Select: if (!selector_busy_i) state_d = Settle;
      Settle: state_d = Load;
      Load: begin
        send_o  = 1'b1;
        state_d = Send;
      end
      Send: begin
        if (!serializer_busy_i) begin
          deselect_o     = last_frame_i;
          second_frame_d = 1'b1;
          state_d        = last_frame_i ? Deselect : Decode;
        end
      end
      Deselect: if (!selector_busy_i) state_d = Idle;
      default: state_d = Idle;
    endcase
  end

  always_ff @(posedge clk) begin
    state_q        <= state_d;
    second_frame_q <= second_frame_d;
  end

  assign second_frame_o = second_frame_q;
  assign idle_o         = state_q == Idle;
endmodule
