// Lattice writes a number as text, such as "0xc33c" or "0b01". Anything else is taken as it is.
// 66 characters hold the longest, a line of a block RAM.
function automatic logic [255:0] number(logic [66*8-1:0] text);
  int last = 65;
  int digit_bits;
  logic [3:0] digit;
  while (last > 1 && text[8*last+:8] == 0) last--;
  digit_bits = text[8*last-8+:16] == "0x" ? 4 : text[8*last-8+:16] == "0b" ? 1 : 0;
  number = digit_bits == 0 ? text[255:0] : '0;
  for (int n = last - 2; n >= 0 && digit_bits != 0; n--) begin
    digit  = text[8*n+:4] + (text[8*n+:8] > "9" ? 4'd9 : 4'd0);
    number = number << digit_bits | 256'(digit);
  end
endfunction
