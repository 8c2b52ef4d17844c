// The iCE40's 4 kbit RAM, behind each of its names. It is always 256 words of 16 bits. A port of
// mode 1, 2 or 3 has every 2nd, 4th or 8th bit of a word, and the address's top bits say which.
// A read of the word that is being written is not defined on the chip; here it gives the old one.
module ledcade_block_ram #(
    parameter int WriteMode = 0,
    parameter int ReadMode = 0,
    parameter logic [4095:0] Contents = '0,
    parameter File = ""
) (
    input  logic        write_clock_i,
    input  logic        write_i,
    input  logic [10:0] write_address_i,
    input  logic [15:0] keep_i,  // only in mode 0
    input  logic [15:0] data_i,
    input  logic        read_clock_i,
    input  logic        read_i,
    input  logic [10:0] read_address_i,
    output logic [15:0] data_o
);
  function automatic logic [15:0] lanes(int mode);
    return mode == 0 ? 16'hffff : mode == 1 ? 16'h5555 : mode == 2 ? 16'h1111 : 16'h0101;
  endfunction

  // The lowest of the data pins that a mode uses.
  function automatic int first_pin(int mode);
    return mode == 3 ? 3 : mode == 2 ? 1 : 0;
  endfunction

  localparam logic [15:0] WriteLanes = lanes(WriteMode), ReadLanes = lanes(ReadMode);
  localparam int WritePin = first_pin(WriteMode), ReadPin = first_pin(ReadMode);

  logic [15:0] words_q[256];
  logic [15:0] read_q = '0;
  logic [15:0] changed, written;
  logic [2:0] write_shift, read_shift;

  if (File != "") begin : g_file
    initial $readmemh(File, words_q);
  end else begin : g_parameters
    initial for (int n = 0; n < 256; n++) words_q[n] = Contents[16*n+:16];
  end

  assign write_shift = write_address_i[10:8] & ~(3'b111 << WriteMode);
  assign read_shift = read_address_i[10:8] & ~(3'b111 << ReadMode);
  assign changed = WriteMode == 0 ? ~keep_i : WriteLanes << write_shift;
  assign written = data_i >> WritePin << write_shift;
  assign data_o = read_q;

  always_ff @(posedge write_clock_i) begin
    if (write_i)
      words_q[write_address_i[7:0]] <= words_q[write_address_i[7:0]] & ~changed | written & changed;
  end

  always_ff @(posedge read_clock_i) begin
    if (read_i) read_q <= (words_q[read_address_i[7:0]] >> read_shift & ReadLanes) << ReadPin;
  end
endmodule
