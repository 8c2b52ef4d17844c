// The cabinet's matrix driver: 16-bit SPI words in, HT1632C frames out. docs/cabinet.md has the
// protocol. There is no reset pin: the iCE40's flip-flops start at 0.
module cabinet_top (
    input  logic clk,  // 16 MHz
    input  logic sck,
    input  logic sdi,
    input  logic ce,
    output logic done,
    output logic matrix_clk,
    output logic matrix_cs,
    output logic matrix_wr,
    output logic matrix_data
);
  cabinet_pkg::word_t received, waiting_word_q, word_q;
  cabinet_pkg::frame_t frame;
  logic [cabinet_pkg::Chips-1:0] chips;
  logic receiving, received_valid, word_waiting_q, take_word;
  logic second_frame, last_frame;
  logic select, deselect, selector_busy;
  logic send, serializer_busy;
  logic idle, done_q;

  spi_receiver #(
      .Bits(16)
  ) u_receiver (
      .clk,
      .sck_i   (sck),
      .sdi_i   (sdi),
      .ce_i    (ce),
      .active_o(receiving),
      .valid_o (received_valid),
      .data_o  (received)
  );

  // One word may wait its turn, so an MCU that does not wait for DONE cannot corrupt a frame.
  always_ff @(posedge clk) begin
    if (received_valid) waiting_word_q <= received;
    if (take_word) word_q <= waiting_word_q;
    word_waiting_q <= received_valid || (word_waiting_q && !take_word);
    done_q         <= idle && !word_waiting_q && !receiving;
  end

  // Straight from the pin: through the synchronizer, DONE would be stale for three clocks.
  assign done = done_q && !ce;

  controller u_controller (
      .clk,
      .word_waiting_i   (word_waiting_q),
      .last_frame_i     (last_frame),
      .selector_busy_i  (selector_busy),
      .serializer_busy_i(serializer_busy),
      .take_word_o      (take_word),
      .second_frame_o   (second_frame),
      .select_o         (select),
      .deselect_o       (deselect),
      .send_o           (send),
      .idle_o           (idle)
  );

  word_decoder u_decoder (
      .word_i  (word_q),
      .second_i(second_frame),
      .chips_o (chips),
      .frame_o (frame),
      .last_o  (last_frame)
  );

  chip_selector u_selector (
      .clk,
      .start_i(select || deselect),
      .chips_i(deselect ? '0 : chips),
      .busy_o (selector_busy),
      .clk_o  (matrix_clk),
      .cs_o   (matrix_cs)
  );

  serializer u_serializer (
      .clk,
      .start_i(send),
      .frame_i(frame),
      .busy_o (serializer_busy),
      .wr_o   (matrix_wr),
      .data_o (matrix_data)
  );
endmodule
