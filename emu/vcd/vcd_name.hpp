// The spellings of a signal's name in a VCD file.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ledcade {

// The indices of the leftmost and rightmost bits.
struct VcdRange {
  std::int64_t left;
  std::int64_t right;

  [[nodiscard]] std::int64_t width() const {
    return (left < right ? right - left : left - right) + 1;
  }
};

// Removes an ending such as "[7:0]", " [3]", "(3)", "<3>" or "(7 downto 0)".
std::optional<VcdRange> take_vcd_range(std::string_view& name);

// Without the backslash that opens an escaped name in Verilog, or the two around one in VHDL.
[[nodiscard]] std::string_view unescaped_vcd_name(std::string_view name);

}  // namespace ledcade
