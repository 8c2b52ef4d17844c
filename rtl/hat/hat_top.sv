// The hat's player: frames in over four wires, and out to two chains of LED drivers.
// docs/hat.md has the protocol.
module hat_top (
    input  logic reset,
    input  logic enable,
    input  logic load,
    input  logic sdi,
    output logic row_data,
    output logic row_clk,
    output logic row_lat,
    output logic row_oe,
    output logic column_data,
    output logic column_clk,
    output logic column_lat,
    output logic column_oe
);
  logic clk;
  logic resetting, enabled, loading, data_bit;
  logic resetting_q, loading_q, clear_q;
  logic write, read_hold, read_row, tick, showing, lit;
  logic [13:0] write_address, hold_address, row_address, frames_end, frame;
  logic [15:0] new_word, word;

  SB_HFOSC #(
      .CLKHF_DIV("0b11")
  ) u_oscillator (
      .CLKHFPU(1'b1),
      .CLKHFEN(1'b1),
      .CLKHF  (clk)
  );

  synchronizer #(
      .Width(4)
  ) u_synchronizer (
      .clk,
      .async_i({reset, enable, load, sdi}),
      .sync_o ({resetting, enabled, loading, data_bit})
  );

  always_ff @(posedge clk) begin
    resetting_q <= resetting;
    loading_q <= loading;
    clear_q <= resetting && !resetting_q;
  end

  frame_loader u_loader (
      .clk,
      .clear_i(clear_q),
      .bit_valid_i(loading && !loading_q),
      .bit_i(data_bit),
      .write_o(write),
      .granted_i(write && !read_row),
      .address_o(write_address),
      .word_o(new_word),
      .end_o(frames_end)
  );

  // Its one port serves the scanner first, then the loader, then the sequencer.
  SB_SPRAM256KA u_frames (
      .CLOCK(clk),
      .ADDRESS(read_row ? row_address : write ? write_address : hold_address),
      .DATAIN(new_word),
      .MASKWREN(4'b1111),
      .WREN(write && !read_row),
      .CHIPSELECT(read_row || write || read_hold),
      .STANDBY(1'b0),
      .SLEEP(1'b0),
      .POWEROFF(1'b1),
      .DATAOUT(word)
  );

  millisecond_timer u_timer (
      .clk,
      .clear_i(clear_q),
      .run_i  (enabled && showing),
      .tick_o (tick)
  );

  sequencer u_sequencer (
      .clk,
      .clear_i(clear_q),
      .tick_i(tick),
      .end_i(frames_end),
      .read_o(read_hold),
      .granted_i(!read_row && !write),
      .address_o(hold_address),
      .word_i(word),
      .showing_o(showing),
      .frame_o(frame)
  );

  row_scanner u_scanner (
      .clk,
      .enable_i(enabled),
      .showing_i(showing),
      .frame_i(frame),
      .read_o(read_row),
      .address_o(row_address),
      .word_i(word),
      .shift_o(row_clk),
      .row_bit_o(row_data),
      .column_bit_o(column_data),
      .latch_o(row_lat),
      .lit_o(lit)
  );

  assign column_clk = row_clk;
  assign column_lat = row_lat;
  assign row_oe = !lit;
  assign column_oe = !lit;
endmodule
