#include "emu/core/options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"

namespace ledcade {
namespace {

std::optional<std::int64_t> parse_rate(std::string_view text) {
  const std::string lower = to_lower(text);
  for (const auto& [unit, hz] :
       {std::pair<std::string_view, int>{"mhz", 1'000'000}, {"khz", 1000}, {"hz", 1}}) {
    if (lower.ends_with(unit))
      return parse_decimal(trim(text.substr(0, text.size() - unit.size())), hz);
  }
  return std::nullopt;
}

}  // namespace

Option Option::number(std::string name, std::optional<std::int64_t> usual, std::int64_t lowest,
                      std::int64_t highest, std::string help) {
  return {Type::Number, std::move(name), std::move(help), usual ? std::to_string(*usual) : "",
          lowest,       highest};
}

Option Option::duration(std::string name, std::string usual, Time longest, std::string help) {
  return {Type::Duration, std::move(name), std::move(help), std::move(usual), 0, longest};
}

Option Option::rate(std::string name, std::int64_t highest, std::string help) {
  return {Type::Rate, std::move(name), std::move(help), "", 1, highest};
}

Option Option::flag(std::string name, bool usual, std::string help) {
  return {Type::Flag, std::move(name),  std::move(help), usual ? "true" : "false", 0,
          0,          {"false", "true"}};
}

Option Option::choice(std::string name, std::vector<std::string> choices, std::string help) {
  return {Type::Choice,      std::move(name), std::move(help), choices.front(), 0, 0,
          std::move(choices)};
}

std::string Option::rule() const {
  switch (type) {
    case Type::Number: return fmt::format("a whole number from {} to {}", lowest, highest);
    case Type::Duration:
      return fmt::format(R"(a time with its unit, such as "5ms", of up to {})",
                         format_duration(highest));
    case Type::Rate:
      return fmt::format(R"(a rate with its unit, such as "12MHz", from 1 Hz to {} MHz)",
                         highest / 1'000'000);
    case Type::Flag: return "true or false";
    default: return "one of " + join(choices);
  }
}

std::optional<std::int64_t> Option::parse(std::string_view text) const {
  text = trim(text);
  if (!choices.empty()) return find_name<std::int64_t>(choices, text);
  // Only 0 needs no unit.
  const bool whole = text.find_first_not_of("-0123456789") == std::string_view::npos;
  std::optional<std::int64_t> value = whole ? parse_decimal(text, 1) : std::nullopt;
  if (type == Type::Duration && value != 0) value = parse_duration(text);
  if (type == Type::Rate) value = parse_rate(text);
  return value && *value >= lowest && *value <= highest ? value : std::nullopt;
}

Options::Options(std::span<const Option> offered) : offered_(offered.begin(), offered.end()) {
  for (const Option& option : offered) {
    if (!option.usual.empty()) set(option.name, option.usual);
  }
}

void Options::set(std::string_view name, std::string_view text) {
  const auto option = std::ranges::find(offered_, to_lower(trim(name)), &Option::name);
  if (option == offered_.end()) {
    throw InputError(
        fmt::format("there is no option {}; {}", quote(name),
                    offered_.empty() ? "it has none" : "the options are " + join_names(offered_)));
  }
  const std::optional<std::int64_t> value = option->parse(text);
  if (!value)
    throw InputError(
        fmt::format("{} must be {}, not {}", quote(option->name), option->rule(), quote(text)));
  values_[option->name] = *value;
}

void Options::require_complete() const {
  for (const Option& option : offered_) {
    if (!values_.contains(option.name))
      throw InputError(fmt::format("it needs {}, {}", quote(option.name), option.rule()));
  }
}

std::int64_t Options::operator[](std::string_view name) const {
  return values_.at(std::string(name));
}

const std::string& Options::choice(std::string_view name) const {
  return std::ranges::find(offered_, name, &Option::name)->choices[(*this)[name]];
}

}  // namespace ledcade
