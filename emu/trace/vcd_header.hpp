// A VCD file's declarations, and finding a signal among them.
#pragma once

#include <optional>

#include "emu/trace/vcd_tokens.hpp"

namespace ledcade {

struct VcdVariable {
  std::string code;
  std::string path;  // its scopes and name, joined by dots
  int depth = 0;
  std::int64_t width = 1;
  // The indices of its leftmost and rightmost bits, if it was declared with any.
  std::optional<std::pair<std::int64_t, std::int64_t>> range;

  [[nodiscard]] std::string label() const;
};

// One bit of a variable.
struct VcdBit {
  std::string code;
  std::size_t place;  // from the right

  bool operator==(const VcdBit&) const = default;
};

struct VcdHeader {
  std::optional<std::int64_t> femtoseconds_per_tick;
  std::vector<VcdVariable> variables;

  // For a name such as "wr", "dut.wr" or "bus[2]", in any letter case. Of several, it takes the one
  // nearest the top, and throws InputError if that leaves a choice.
  [[nodiscard]] std::optional<VcdBit> find(std::string_view name) const;
};

// Reads up to the first value. Throws InputError.
[[nodiscard]] VcdHeader read_vcd_header(VcdTokens& tokens);

}  // namespace ledcade
