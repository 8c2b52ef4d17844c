#include "emu/machine/pin_groups.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr int kHighestIndex = 999;

// Verilog's are written `row[2]`, and a part's `D2`.
const Pin* find_bit(std::span<const Pin> pins, std::string_view vector, int index) {
  const Pin* pin = find_named(pins, fmt::format("{}[{}]", vector, index));
  return pin != nullptr ? pin : find_named(pins, fmt::format("{}{}", vector, index));
}

std::optional<int> parse_index(std::string_view text) {
  if (text.empty() || text.size() > 3 ||
      text.find_first_not_of("0123456789") != std::string_view::npos)
    return std::nullopt;
  return std::stoi(std::string(text));
}

// `range` is "3:0", "0:3" or "3". Empty unless the chip has them all.
std::vector<const Pin*> find_slice(std::span<const Pin> pins, std::string_view vector,
                                   std::string_view range) {
  const std::optional<int> first = parse_index(range.substr(0, range.find(':')));
  const std::optional<int> last = parse_index(range.substr(range.find(':') + 1));
  if (!first || !last) return {};
  std::vector<const Pin*> slice;
  for (int n = 0; n <= std::abs(*last - *first); ++n) {
    slice.push_back(find_bit(pins, vector, *first < *last ? *first + n : *first - n));
    if (slice.back() == nullptr) return {};
  }
  return slice;
}

std::vector<const Pin*> find_group(std::span<const Pin> pins, std::string_view text) {
  if (const Pin* pin = find_named(pins, text)) return {pin};
  if (const std::size_t open = text.find('[');
      open != std::string_view::npos && text.ends_with(']'))
    return find_slice(pins, text.substr(0, open), text.substr(open + 1, text.size() - open - 2));
  std::vector<const Pin*> vector;
  for (int index = kHighestIndex; index >= 0; --index) {
    if (const Pin* pin = find_bit(pins, text, index)) vector.push_back(pin);
  }
  return vector;
}

}  // namespace

std::vector<const Pin*> find_pins(std::string_view chip, std::span<const Pin> pins,
                                  std::string_view text) {
  std::vector<const Pin*> found;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(',', start), text.size());
    const std::string_view name = text.substr(start, end - start);
    const std::vector<const Pin*> group = find_group(pins, name);
    if (group.empty())
      throw InputError(
          fmt::format("{} has no pin {}; its pins are {}", chip, quote(name), join_names(pins)));
    found.insert(found.end(), group.begin(), group.end());
  }
  return found;
}

}  // namespace ledcade
