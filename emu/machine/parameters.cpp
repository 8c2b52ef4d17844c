#include "emu/machine/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <regex>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kLongestText = 1100;  // a block RAM's worth of hex digits

Parameter from_value(bool value) {
  return {.literal = value ? "1'b1" : "1'b0", .bits = 1};
}

Parameter from_value(std::int64_t value) {
  const auto pattern = static_cast<std::uint64_t>(value);
  const auto bits = value < 0 ? std::bit_width(~pattern) + 1 : std::bit_width(pattern);
  return {.literal = std::in_range<std::int32_t>(value) ? std::to_string(value)
                                                        : fmt::format("64'sh{:x}", pattern),
          .bits = static_cast<std::size_t>(bits)};
}

Parameter from_value(double value) {
  if (!std::isfinite(value)) throw InputError("a parameter cannot be inf or nan");
  return {.literal = fmt::format("{:.17e}", value)};
}

// Of a number of any length.
std::size_t bits_needed(std::string_view digits, unsigned radix) {
  std::vector<unsigned> bits;
  for (const char digit : digits) {
    if (digit == '_') continue;
    auto carry = static_cast<unsigned>(digit <= '9' ? digit - '0' : digit - 'a' + 10);
    for (std::size_t n = 0; n < bits.size() || carry != 0; ++n, carry /= 2) {
      if (n == bits.size()) bits.push_back(0);
      carry += bits[n] * radix;
      bits[n] = carry % 2;
    }
  }
  return bits.size();
}

Parameter from_sized_number(const std::string& text) {
  static const std::regex sized(
      "([1-9][0-9]{0,3})'s?(b[01][01_]*|o[0-7][0-7_]*|d[0-9][0-9_]*|h[0-9a-f][0-9a-f_]*)");
  const std::string literal = to_lower(text);
  std::smatch match;
  if (!std::regex_match(literal, match, sized))
    throw InputError(fmt::format("{} is no Verilog number, such as \"8'hff\"", quote(text)));
  const std::string digits = match.str(2);
  const char base = digits[0];
  const std::size_t bits = bits_needed(digits.substr(1), base == 'b'   ? 2
                                                         : base == 'o' ? 8
                                                         : base == 'd' ? 10
                                                                       : 16);
  if (bits > std::stoul(match.str(1)))
    throw InputError(fmt::format("{} needs {} bits", quote(text), bits));
  return {.literal = literal, .bits = bits};
}

Parameter from_value(const std::string& text) {
  if (text.size() > kLongestText)
    throw InputError(fmt::format("a parameter has {} characters at most", kLongestText));
  const std::size_t after_size = text.find_first_not_of("0123456789");
  if (after_size != std::string::npos && text[after_size] == '\'') return from_sized_number(text);
  // These would not survive the way through ninja, CMake and Verilator's file of options.
  if (text.find_first_of("\"\\;|[]*") != std::string::npos ||
      text.find("//") != std::string::npos ||
      std::ranges::any_of(text, [](unsigned char letter) { return letter < ' '; })) {
    throw InputError(R"(a parameter's text is one line, without // or any of " \ ; | [ ] *)");
  }
  return {.literal = '"' + text + '"', .bits = 8 * text.size()};
}

}  // namespace

std::vector<Parameter> read_parameters(const TomlTable& table) {
  std::vector<Parameter> parameters;
  for (const std::string& name : table.keys()) {
    if (!is_identifier(name))
      table.refuse(name, fmt::format("{} cannot name a parameter", quote(name)));
    const TomlTable::Scalar value = table.scalar(name);
    Parameter parameter = table.blaming(
        name, [&] { return std::visit([](const auto& held) { return from_value(held); }, value); });
    parameter.name = {name, table.line(name)};
    parameters.push_back(std::move(parameter));
  }
  return parameters;
}

}  // namespace ledcade
