// A VCD file's declarations, and finding a signal among them.
#pragma once

#include <optional>
#include <set>

#include "emu/vcd/vcd_name.hpp"
#include "emu/vcd/vcd_tokens.hpp"

namespace ledcade {

// Verilog's four states, and VHDL's nine.
inline constexpr std::string_view kVcdStates = "01xXzZuUwWlLhH-";

// Whether it is spelled as "b01x" is.
[[nodiscard]] bool is_vcd_vector(std::string_view word);

struct VcdScope {
  std::string name;
  std::size_t parent = 0;
  int depth = 0;
};

struct VcdVariable {
  std::string code;
  std::string name;
  std::size_t scope = 0;
  std::int64_t width = 1;
  std::optional<VcdRange> range;  // if it was declared with one
};

// One bit of a variable.
struct VcdBit {
  std::string code;
  std::size_t place;  // from the right

  bool operator==(const VcdBit&) const = default;
};

struct VcdHeader {
  std::optional<std::int64_t> femtoseconds_per_tick;
  std::vector<VcdScope> scopes{1};  // the first is the file itself
  std::vector<VcdVariable> variables;
  bool has_ports = false;
  // With a signal whose code is "b1", the word "0b1" is its value, and no binary number.
  std::set<std::string, std::less<>> codes_like_vectors;

  // For a name such as "wr", "dut.wr" or "bus[2]", in any letter case. Of several, it takes the one
  // nearest the top, and throws InputError if that leaves a choice.
  [[nodiscard]] std::optional<VcdBit> find(std::string_view name) const;
  // Whether one scope has both of these bits.
  [[nodiscard]] bool share_scope(const VcdBit& one, const VcdBit& other) const;
  // Its scopes, name and range; the outer scopes of a very long one are left out.
  [[nodiscard]] std::string label(const VcdVariable& variable) const;
};

// Reads up to the first value. Throws InputError.
[[nodiscard]] VcdHeader read_vcd_header(VcdTokens& tokens);

}  // namespace ledcade
