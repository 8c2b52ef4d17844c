#include "emu/trace/vcd_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

using Range = std::pair<std::int64_t, std::int64_t>;

constexpr std::size_t kMostVariables = 1'000'000;
constexpr std::size_t kDeepestScope = 256;
constexpr int kMostStrayWords = 100;  // some tools print a line or two before the file proper
constexpr std::int64_t kWidest = 1 << 20;

// Removes an ending such as "[7:0]" or "[3]".
std::optional<Range> take_range(std::string& name) {
  const std::size_t open = name.rfind('[');
  if (open == std::string::npos || !name.ends_with(']')) return std::nullopt;
  const std::string inside = name.substr(open + 1, name.size() - open - 2);
  const std::size_t colon = inside.find(':');
  const auto left = parse_decimal(inside.substr(0, colon), 1);
  const auto right = colon == std::string::npos ? left : parse_decimal(inside.substr(colon + 1), 1);
  if (!left || !right || std::max(std::abs(*left), std::abs(*right)) > kWidest) return std::nullopt;
  name.resize(open);
  return Range{*left, *right};
}

std::int64_t read_timescale(VcdTokens& tokens) {
  constexpr std::array<std::string_view, 6> kUnits{"fs", "ps", "ns", "us", "ms", "s"};
  const std::string text = to_lower(join(tokens.section(), ""));
  std::int64_t scale = 1;
  for (const std::string_view unit : kUnits) {
    if (text.ends_with(unit)) {
      const auto length = parse_decimal(text.substr(0, text.size() - unit.size()), scale);
      if (length.value_or(0) > 0) return *length;
    }
    scale *= 1000;
  }
  tokens.refuse(fmt::format("{} is no timescale; write one such as 10 ns", quote(text)));
}

void read_variable(VcdTokens& tokens, const std::vector<std::string>& scopes, VcdHeader& header) {
  const std::vector<std::string> words = tokens.section();
  const std::int64_t width = words.size() < 4 ? -1 : parse_decimal(words[1], 1).value_or(-1);
  if (width < 0 || width > kWidest) tokens.refuse("$var needs a type, a width, a code and a name");
  if (header.variables.size() == kMostVariables) tokens.refuse("there are over a million signals");
  if (width == 0 || words[0].starts_with("real") || words[0] == "string") return;

  // A logic analyser's names may have spaces; a simulator's range stands apart or not.
  std::string name = join(std::span(words).subspan(3), " ");
  const std::optional<Range> range = take_range(name);
  name = trim(name);
  if (name.starts_with('\\')) name.erase(0, 1);
  std::vector<std::string> path = scopes;
  path.push_back(name);
  header.variables.push_back(
      {words[2], join(path, "."), static_cast<int>(scopes.size()), width, range});
}

// Where in the variable's value the wanted bit is.
std::optional<std::size_t> place_in(const VcdVariable& variable, std::optional<Range> wanted) {
  if (!wanted) return variable.width == 1 ? std::optional<std::size_t>(0) : std::nullopt;
  const auto [left, right] = variable.range.value_or(Range{variable.width - 1, 0});
  const std::int64_t index = wanted->first;
  if (index != wanted->second || index < std::min(left, right) || index > std::max(left, right)) {
    return std::nullopt;
  }
  return std::abs(index - right);
}

}  // namespace

std::string VcdVariable::label() const {
  const auto [left, right] = range.value_or(Range{width - 1, 0});
  if (left != right) return fmt::format("{}[{}:{}]", path, left, right);
  return range ? fmt::format("{}[{}]", path, left) : path;
}

std::optional<VcdBit> VcdHeader::find(std::string_view name) const {
  std::string wanted = to_lower(fmt::format(".{}", name));
  const std::optional<Range> index = take_range(wanted);
  std::vector<std::pair<const VcdVariable*, VcdBit>> found;
  for (const VcdVariable& variable : variables) {
    const std::optional<std::size_t> place = place_in(variable, index);
    if (place && to_lower(fmt::format(".{}", variable.path)).ends_with(wanted)) {
      found.emplace_back(&variable, VcdBit{variable.code, *place});
    }
  }
  if (found.empty()) return std::nullopt;

  // Of two that differ only in letter case, the one that is spelled as asked comes first.
  const auto rank = [&](const auto& match) {
    return std::pair(match.first->depth,
                     !match.first->path.ends_with(name.substr(0, wanted.size() - 1)));
  };
  std::ranges::stable_sort(found, {}, rank);
  for (const auto& other : found) {
    if (rank(other) != rank(found[0]) || other.second == found[0].second) continue;
    throw InputError(fmt::format("{} could be {} or {}", quote(name),
                                 quote(found[0].first->label()), quote(other.first->label())));
  }
  return found[0].second;
}

VcdHeader read_vcd_header(VcdTokens& tokens) {
  VcdHeader header;
  std::vector<std::string> scopes;
  int stray_words = 0;
  for (std::string word(tokens.next()); word != "$enddefinitions"; word = tokens.next()) {
    if (word == "$timescale") {
      header.femtoseconds_per_tick = read_timescale(tokens);
    } else if (word == "$var") {
      read_variable(tokens, scopes, header);
    } else if (word == "$scope") {
      const std::vector<std::string> words = tokens.section();
      if (scopes.size() == kDeepestScope) tokens.refuse("scopes are nested over 256 deep");
      scopes.push_back(words.size() > 1 ? words[1] : "");
    } else if (word.starts_with('$')) {
      if (word == "$upscope" && !scopes.empty()) scopes.pop_back();
      tokens.skip_section();
    } else if (word.empty() || ++stray_words > kMostStrayWords) {
      tokens.refuse("this is not a VCD file, or it is cut short: $enddefinitions is missing");
    }
  }
  tokens.skip_section();
  return header;
}

}  // namespace ledcade
