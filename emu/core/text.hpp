#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ledcade {

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string to_lower(std::string_view text);
[[nodiscard]] bool equal_ignoring_case(std::string_view a, std::string_view b);
// Letters, digits and underscores.
[[nodiscard]] bool is_identifier(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split_words(std::string_view text);

// A decimal number times `scale`, rounded; no floating point, so times stay exact. Takes a sign,
// a decimal point or comma, and an exponent.
[[nodiscard]] std::optional<std::int64_t> parse_decimal(std::string_view text, std::int64_t scale);

// Up to 16 hexadecimal digits, with no prefix.
[[nodiscard]] std::optional<std::uint64_t> parse_hex(std::string_view text);
[[nodiscard]] std::string_view without_hex_prefix(std::string_view text);

// Text from a file, made fit for a message: in quotes, short, and without control characters.
[[nodiscard]] std::string quote(std::string_view text);

// The enumerator that has this place among `names`, in any letter case.
template <typename Enum, typename Range>
[[nodiscard]] std::optional<Enum> find_name(const Range& names, std::string_view name) {
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (equal_ignoring_case(names[n], name)) return static_cast<Enum>(n);
  }
  return std::nullopt;
}

template <typename Range>
[[nodiscard]] std::string join(const Range& items, std::string_view separator = ", ") {
  std::string joined;
  for (const auto& item : items) {
    if (!joined.empty()) joined += separator;
    joined += item;
  }
  return joined;
}

template <typename Range>
[[nodiscard]] std::string join_names(const Range& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const auto& item : items) names.emplace_back(item.name);
  return join(names);
}

}  // namespace ledcade
