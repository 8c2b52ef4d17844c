// The ways in which a wire may name several pins of a chip at once.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "emu/core/text.hpp"
#include "emu/parts/part_kind.hpp"

namespace ledcade {

// An exact match first, as Verilog tells `clk` from `CLK`. Null if there is none.
template <typename Range>
[[nodiscard]] const std::ranges::range_value_t<Range>* find_named(const Range& items,
                                                                  std::string_view name) {
  auto found = std::ranges::find_if(items, [&](const auto& item) { return item.name == name; });
  if (found == items.end())
    found = std::ranges::find_if(
        items, [&](const auto& item) { return equal_ignoring_case(item.name, name); });
  return found == items.end() ? nullptr : &*found;
}

// `text` is a pin, a whole vector, a slice such as `row[3:0]` or `D[7:4]`, or several of those with
// commas between them. A whole vector starts with its highest bit. Throws InputError.
[[nodiscard]] std::vector<const Pin*> find_pins(std::string_view chip, std::span<const Pin> pins,
                                                std::string_view text);

}  // namespace ledcade
