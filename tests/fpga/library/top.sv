// Gives each primitive and Yosys's model of it, as YOSYS_SB_*, the same random inputs. A step
// changes the data or one of the two clocks, so that no result hangs on a race.
module top;
  localparam int Steps = 20_000;

  logic step, clock, other_clock;
  logic [127:0] noise = 128'h243f6a88_85a308d3_13198a2e_03707344;
  logic [127:0] data;
  int steps;

  function automatic logic [127:0] next(logic [127:0] x);
    x ^= x << 23;
    x ^= x >> 41;
    x ^= x << 58;
    return x + {x[63:0], x[127:64]} + 128'h9e3779b9_7f4a7c15;
  endfunction

  SB_HFOSC u_oscillator (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(step));

  always_ff @(posedge step) begin
    noise <= next(noise);
    steps <= steps + 1;
    case (noise[127:126])
      0: clock <= !clock;
      1: other_clock <= !other_clock;
      default: data <= noise;
    endcase
  end

  wire done = steps == Steps;

  cells u_cells (.*);
  pins u_pins (.*);
  rams u_rams (.*);
  dsps u_dsps (.*);
endmodule

// Says at the end whether the two agreed throughout, and did more than stand still.
module compare #(parameter int Width = 1) (
    input logic step, done,
    input logic [Width-1:0] ours, theirs
);
  logic [Width-1:0] earlier, wrong;
  int changes;

  always_ff @(posedge step) begin
    earlier <= theirs;
    wrong <= wrong | ours ^ theirs;
    changes <= changes + int'(earlier != theirs);
    if (done && (wrong != 0 || changes < 100)) $display("%m: %0d changes, wrong %h", changes, wrong);
    else if (done) $display("agrees");
  end
endmodule
