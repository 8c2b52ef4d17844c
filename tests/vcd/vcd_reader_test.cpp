#include "emu/vcd/vcd_reader.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {
namespace {

using namespace std::string_literals;

const std::string kOneWire = "$var wire 1 ! a $end $enddefinitions $end\n";

// "time:levels" for each of the file's times, with a digit for each signal.
std::string read_all(const std::string& content, const std::vector<std::string>& signals = {"a"}) {
  const Scratch scratch;
  VcdReader reader(scratch.write("c.vcd", content));
  for (std::size_t n = 0; n < signals.size(); ++n)
    reader.route(reader.header().find(signals[n]).value(), {NetMask{1} << n});
  std::string text;
  while (const std::optional<Sample> sample = reader.next()) {
    text += std::to_string(sample->time) + ":";
    for (std::size_t n = 0; n < signals.size(); ++n)
      text += (sample->levels >> n & 1) != 0 ? '1' : '0';
    text += ' ';
  }
  return text;
}

}  // namespace

TEST_CASE("A VCD may have any timescale") {
  using Case = std::pair<const char*, Time>;
  const auto [scale, picoseconds] = GENERATE(
      Case{"1 s", 30 * kSecond}, Case{"10ms", 300 * kMillisecond}, Case{"100 US", 3 * kMillisecond},
      Case{"\n\t1ns\n", 30'000}, Case{"62.5 ns", 1'875'000}, Case{"1ps", 30}, Case{"100 fs", 3},
      Case{"1 \u00B5s", 30 * kMicrosecond});
  CHECK(read_all("$timescale "s + scale + " $end " + kOneWire + "#0 0! #30 1!\n") ==
        "0:0 " + std::to_string(picoseconds) + ":1 ");
}

TEST_CASE("A VCD's scopes, vectors and unknown values are read as a simulator means them") {
  const std::string file = R"(META samplerate: 1000
$date today $end $comment a $var in a comment $end $timescale 1 ps $end
$scope module tb $end
  $var wire 1 # Clk $end  $var reg 4 $ bus [7:4] $end  $var wire 3 %% up[0:2] $end
  $var real 64 r gain $end  $var wire 1 b1 bit [2] $end  $var wire 1 n Channel 3 $end
  $scope module dut $end $var wire 1 1 clk $end $upscope $end
$upscope $end $enddefinitions $end
$dumpvars x# bx $ bz %% z1 r0.5 r $end
#10 1# b10 $ b100 %% $comment 0# $end
#20 X# b1 1 bx0 $ 1b1 hn
#20 r1e3 r
#30 $dumpoff x# x1 $end b1 $ 0 # Ln
)";
  CHECK(read_all(file, {"CLK", "dut.clk"}) == "0:00 10:10 20:11 30:01 ");
  CHECK(read_all(file, {"bus[7]", "TB.bus[5]", "bus[4]"}) == "0:000 10:010 20:010 30:001 ");
  CHECK(read_all(file, {"up[0]", "up[2]", "bit[2]", "channel 3"}) ==
        "0:0000 10:1000 20:1011 30:1010 ");
}

TEST_CASE("A VCD reads alike however it was saved, and up to where it was cut off") {
  const std::string plain = "$timescale 1ps $end " + kOneWire + "#0\n0!\n#50\n1!\n#70\n";
  std::string wide = "\xFF\xFE";
  std::string windows = "\xEF\xBB\xBF";
  for (const char character : plain) {
    wide += {character, '\0'};
    windows += character == '\n' ? "\r\n"s : std::string(1, character);
  }
  for (const std::string& saved :
       {plain, wide, windows, plain + "#8", plain + "1", plain + "b01"}) {
    CHECK(read_all(saved) == "0:0 50:1 70:1 ");
  }
}

TEST_CASE("A VCD reads alike as other programs spell it") {
  const std::string scale = "$timescale 1ps $end ";
  const std::string wire = "$var wire 1 ! a $end ";
  const std::string header = scale + kOneWire;
  const std::string values = "#0 0! #5 1! #7\n";
  const std::string all_touching =
      "$version 1$end$timescale 1ps$end$scope module m$end$var wire 1 ! "
      "a$end$upscope$end$enddefinitions$end#0 $dumpvars 0!$end #5 1! #7\n";
  const std::vector<std::string> files{
      scale + wire + values,
      scale + wire + "0! #5.0 1! #7.0\n",
      scale + wire + "$dumpvars $end " + values,
      "$date today$end " + header + values,
      "$date today\n" + header + values,
      "$crash $end $end $comment$end " + header + values,
      all_touching,
      kOneWire + scale + values,
      scale + "$timezero -3 $end $attrbegin misc 02 1 $end $var wire 1 # b$end $end " + kOneWire +
          values,
      header + "#0 b0b0 ! #5 b0b1 ! #7\n",
      header + "#0 0b0 ! #5 0b1 ! #7\n",
      header + "#0 0! $comment 1! #3$end $date 1! $end #5 H! sidle ? #7 U! W! -!\n",
      scale +
          "$var port 1 <0 a $end $enddefinitions $end #0 $dumpports pD 6 0 <0 $end #5 pU 0 6 <0 "
          "$vcdclose #7 $end"};
  for (const std::string& file : files) {
    CAPTURE(file);
    CHECK(read_all(file) == "0:0 5:1 7:1 ");
  }
  // Each of the header's words in turn lies across the end of the first block that is read.
  for (std::size_t indent = 65'400; indent < 65'540; ++indent)
    REQUIRE(read_all(std::string(indent, ' ') + all_touching) == "0:0 5:1 7:1 ");
}

TEST_CASE("A bit of a VCD's signal is found however its range is spelled") {
  using Case = std::pair<std::string, std::string>;
  for (const auto& [declared, wanted] :
       {Case{"4 ! d [3 : 0]", "d[2]"}, Case{"4 ! d(3 downto 0)", "d(2)"},
        Case{"4 ! d(1 to 4)", "d[2]"}, Case{"4 ! d<3:0>", "d [2]"}, Case{"4 ! d[1:-2]", "d[0]"},
        Case{"4 ! d[7]", "d[7][2]"}, Case{"4 ! d[7] [3:0]", "d[7][2]"},
        Case{"4 ! d[1:0][1:0]", "d[2]"}, Case{"4 ! \\d.e [3:0]", "e[2]"},
        Case{"4 ! \\my d\\[3:0]", "my d[2]"}, Case{"[3:0] ! d", "d[2]"}}) {
    CAPTURE(declared);
    CHECK(read_all("$var wire " + declared + " $end #0 b0100 ! #1 b1011 !\n", {wanted}) ==
          "0:1 1000:0 ");
  }
  CHECK(
      read_all("$var wire 1 # cfg.a $end $var wire 1 % a [1] $end $var wire 1 & m[1] [0:0] $end " +
                   kOneWire + "1! 0# 0% 1&\n",
               {"a", "cfg.a", "a[1]", "m[1]"}) == "0:1001 ");
}

TEST_CASE("A VCD's scopes are kept once, however deep they are and however often they open") {
  std::string file;
  for (int pass = 0; pass < 2; ++pass) {
    for (int n = 0; n < 5000; ++n) file += "$scope module level" + std::to_string(n) + " $end\n";
    for (int n = 0; n < 5000; ++n)
      file += "$var wire 1 ! s" + std::to_string(5000 * pass + n) + " $end\n";
    for (int n = 0; n < 5000; ++n) file += "$upscope $end\n";
  }
  const Scratch scratch;
  const VcdReader reader(scratch.write("c.vcd", file + "#0\n"));
  const VcdHeader& header = reader.header();
  CHECK(header.scopes.size() == 5001);
  CHECK(header.variables.back().name == "s9999");
  CHECK(header.find("level4998.level4999.s9999"));
  CHECK_FALSE(header.find("level4998.s9999"));
  CHECK(header.label(header.variables.back()).size() < 220);
}

TEST_CASE("A bad VCD is refused with its line and cause") {
  using Case = std::pair<std::string, const char*>;
  const auto [content, message] = GENERATE(
      Case{"", "c.vcd:1: this is not a VCD file"}, Case{"PK\3\4\0\0"s, "not a text file"},
      Case{"\n$timescale 1 h $end", "c.vcd:2: \"1h\" is no timescale"},
      Case{"$var wire ! a $end", "$var needs a type"}, Case{"$var wire 1 ! a", "$end is missing"},
      Case{kOneWire + "#5\n#4\n", "c.vcd:3: \"#4\" is earlier"},
      Case{"$var wire 1 ! a\n$var wire 1 # b $end", "c.vcd:2: $end is missing"},
      Case{"$var wire 1 ! a $end\n", "cut short before its first value"},
      Case{"$timescale 1ns $end\n$timescale 1ps $end", "c.vcd:2: this $timescale differs"},
      Case{kOneWire + "#0\n$timescale 1ps $end", "c.vcd:3: $timescale must come before"},
      Case{kOneWire + "#1e30\n", "not a time within 30 days"},
      Case{kOneWire + "#0 b12 !\n", "c.vcd:2: \"b12\" is not a binary"},
      Case{kOneWire + "\n\n2!\n", "c.vcd:4: \"2!\" is neither a time nor a value"},
      Case{"$scope module p $end $var wire 1 1 a $end $upscope $end $scope module q $end " +
               kOneWire,
           "\"a\" could be \"p.a\" or \"q.a\""});
  CHECK_THROWS_WITH(read_all(content), contains(message));
}

}  // namespace ledcade::test
