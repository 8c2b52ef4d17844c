// Carries out a transaction once it has ended well. Until then its pixels wait in an inbox, so one of
// the wrong length leaves no trace.
module panel_controller (
    input  logic                     clk,
    input  logic                     word_valid_i,
    input  logic              [15:0] word_i,
    input  logic                     ended_i,
    input  logic                     whole_i,
    input  logic                     refresh_ends_i,
    output logic                     idle_o,
    output logic                     shown_frame_o,
    output logic              [ 7:0] dimming_o,       // 255 less the brightness, so that it starts at 0
    // Into the hidden frame.
    output logic                     write_o,
    output panel_pkg::place_t        place_o,
    output panel_pkg::pixel_t        pixel_o
);
  typedef enum logic [1:0] {
    Idle,
    Copy,
    AwaitRefresh
  } state_e;

  state_e state_q;
  logic [15:0] first_word_q;
  logic has_first_q, has_pixels_q;
  logic [10:0] inbox_place_q;  // stops one past the last pixel, where the rest are dropped
  panel_pkg::place_t copy_place_q, last_place_q;
  logic [15:0] inbox_q[1024];

  assign idle_o = state_q == Idle && !write_o;

  always_ff @(posedge clk) begin
    if (ended_i) begin
      has_first_q  <= 1'b0;
      has_pixels_q <= 1'b0;
    end else if (word_valid_i) begin
      if (!has_first_q) begin
        has_first_q   <= 1'b1;
        first_word_q  <= word_i;
        inbox_place_q <= {1'b0, word_i[9:0]};
      end else if (!inbox_place_q[10]) begin
        inbox_q[inbox_place_q[9:0]] <= word_i;
        has_pixels_q <= 1'b1;
        inbox_place_q <= inbox_place_q + 1'b1;
      end
    end
  end

  always_ff @(posedge clk) begin
    write_o <= 1'b0;
    unique case (state_q)
      Copy: begin
        write_o <= 1'b1;
        place_o <= copy_place_q;
        pixel_o <= inbox_q[copy_place_q];
        copy_place_q <= copy_place_q + 1'b1;
        if (copy_place_q == last_place_q) state_q <= Idle;
      end
      AwaitRefresh:
      if (refresh_ends_i) begin
        shown_frame_o <= !shown_frame_o;
        state_q <= Idle;
      end
      default:
      if (ended_i) begin
        if (!whole_i || !has_first_q) begin
          state_q <= Idle;
        end else if (has_pixels_q) begin
          copy_place_q <= first_word_q[9:0];
          last_place_q <= inbox_place_q[9:0] - 1'b1;
          if (first_word_q[15:10] == '0) state_q <= Copy;
        end else if (first_word_q == panel_pkg::Swap) begin
          state_q <= AwaitRefresh;
        end else if (first_word_q[15:8] == panel_pkg::BrightnessPrefix) begin
          dimming_o <= ~first_word_q[7:0];
        end
      end
    endcase
  end
endmodule
