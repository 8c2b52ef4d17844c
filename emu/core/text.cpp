#include "emu/core/text.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace ledcade {
namespace {

using Wide = __int128_t;

constexpr Wide kLargest = std::numeric_limits<std::int64_t>::max();
constexpr std::string_view kBlanks = " \t\r\n\f\v";

// Removes a leading sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

template <typename Number>
std::optional<Number> parse_digits(std::string_view text, int base) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return value;
}

// Removes an ending such as "e-3". 0 if there is none, and nothing if it is malformed.
std::optional<int> take_exponent(std::string_view& text) {
  const std::size_t mark = text.find_first_of("eE");
  if (mark == std::string_view::npos) return 0;
  std::string_view power_text = text.substr(mark + 1);
  text = text.substr(0, mark);
  const bool negative = take_sign(power_text);
  const auto power = parse_digits<std::uint8_t>(power_text, 10);
  if (!power) return std::nullopt;
  return negative ? -*power : *power;
}

// The digits as a whole number; `exponent` falls by one for each that it keeps after the point.
std::optional<Wide> parse_mantissa(std::string_view text, int& exponent) {
  Wide value = 0;
  bool after_point = false;
  bool any_digit = false;
  for (const char c : text) {
    if ((c == '.' || c == ',') && !after_point) {
      after_point = true;
      continue;
    }
    if (c < '0' || c > '9') return std::nullopt;
    any_digit = true;
    if (value <= kLargest) {
      value = value * 10 + (c - '0');
      exponent -= after_point ? 1 : 0;
    } else if (!after_point) {
      return std::nullopt;
    }
  }
  return any_digit ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return a.size() == b.size() && to_lower(a) == to_lower(b);
}

bool is_identifier(std::string_view text) {
  return !text.empty() && to_lower(text).find_first_not_of(
                              "abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(kBlanks)));
  }
  return words;
}

std::optional<std::int64_t> parse_decimal(std::string_view text, std::int64_t scale) {
  const bool negative = take_sign(text);
  const std::optional<int> written_exponent = take_exponent(text);
  if (!written_exponent) return std::nullopt;
  int exponent = *written_exponent;
  const std::optional<Wide> digits = parse_mantissa(text, exponent);
  if (!digits) return std::nullopt;

  Wide value = *digits * scale;
  for (; exponent > 0 && value <= kLargest; --exponent) value *= 10;
  for (; exponent < 0; ++exponent) value = (value + (exponent == -1 ? 5 : 0)) / 10;
  if (value > kLargest) return std::nullopt;
  return static_cast<std::int64_t>(negative ? -value : value);
}

std::optional<std::uint64_t> parse_hex(std::string_view text) {
  return parse_digits<std::uint64_t>(text, 16);
}

std::string_view without_hex_prefix(std::string_view text) {
  return text.starts_with("0x") || text.starts_with("0X") ? text.substr(2) : text;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  std::size_t length = std::min(text.size(), kLongest);
  const auto continues_character = [](char c) { return (c & 0xC0) == 0x80; };
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

}  // namespace ledcade
