#include "emu/vcd/vcd_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <tuple>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::size_t kMostVariables = 1'000'000;
constexpr std::size_t kMostScopes = 1'000'000;
constexpr int kMostStrayWords = 100;  // some tools print a line or two before the file proper
constexpr std::int64_t kWidest = std::int64_t{1} << 32;
constexpr std::size_t kLongestLabel = 200;

class HeaderReader {
 public:
  explicit HeaderReader(VcdTokens& tokens) : tokens_(tokens) {}

  // Migen writes no $enddefinitions, so it is the first value that ends the header.
  VcdHeader read() {
    int stray_words = 0;
    for (std::string word(tokens_.next_apart()); !opens_values(word); word = tokens_.next_apart()) {
      if (word.starts_with('$')) {
        read_section(word);
      } else if (word.empty() || ++stray_words > kMostStrayWords) {
        tokens_.refuse("this is not a VCD file, or it is cut short before its first value");
      }
    }
    tokens_.put_back();
    return std::move(header_);
  }

 private:
  [[nodiscard]] bool opens_values(std::string_view word) const {
    if (word.starts_with('$')) return word.starts_with("$dump");
    if (definitions_ended_) return true;
    if (word.size() < 2 || header_.variables.empty()) return false;
    if (word[0] == '#') return parse_decimal(word.substr(1), 0).has_value();
    return is_vcd_vector(word) || word.starts_with("b0b") ||
           (kVcdStates.find(word[0]) != std::string_view::npos &&
            std::ranges::count(header_.variables, word.substr(1), &VcdVariable::code) > 0);
  }

  void read_section(std::string_view keyword) {
    if (keyword == "$var") {
      read_variable();
    } else if (keyword == "$scope") {
      open_scope();
    } else if (keyword == "$upscope") {
      if (open_scopes_.size() > 1) open_scopes_.pop_back();
    } else if (keyword.starts_with("$timescale")) {
      read_timescale(keyword.substr(std::string_view("$timescale").size()));
    } else if (keyword == "$enddefinitions") {
      definitions_ended_ = true;
    } else if (keyword != "$end") {
      tokens_.skip_section(keyword);
    }
  }

  void read_timescale(std::string_view touching) {
    constexpr std::int64_t kMicro = 1'000'000'000;
    constexpr auto kUnits =
        std::to_array<std::pair<std::string_view, std::int64_t>>({{"fs", 1},
                                                                  {"ps", 1000},
                                                                  {"ns", kMicro / 1000},
                                                                  {"us", kMicro},
                                                                  {"\u00B5s", kMicro},
                                                                  {"\u03BCs", kMicro},
                                                                  {"ms", kMicro * 1000},
                                                                  {"s", kMicro * 1'000'000},
                                                                  {"sec", kMicro * 1'000'000}});
    const std::string text = to_lower(std::string(touching) + join(tokens_.section(), ""));
    for (const auto& [unit, scale] : kUnits) {
      if (!text.ends_with(unit)) continue;
      const std::int64_t tick =
          parse_decimal(text.substr(0, text.size() - unit.size()), scale).value_or(0);
      if (tick <= 0) continue;
      if (header_.femtoseconds_per_tick.value_or(tick) != tick)
        tokens_.refuse("this $timescale differs from the one before it");
      header_.femtoseconds_per_tick = tick;
      return;
    }
    tokens_.refuse(fmt::format("{} is no timescale; write one such as 10 ns", quote(text)));
  }

  // Icarus opens a scope, and all those around it, again for each $dumpvars.
  void open_scope() {
    const std::vector<std::string> words = tokens_.section();
    if (std::max(open_scopes_.size(), header_.scopes.size()) > kMostScopes)
      tokens_.refuse("there are over a million scopes");
    const std::size_t parent = open_scopes_.back();
    if (words.size() < 2) return open_scopes_.push_back(parent);
    const std::string name(unescaped_vcd_name(join(std::span(words).subspan(1), " ")));
    const auto [scope, is_new] = scope_named_.try_emplace({parent, name}, header_.scopes.size());
    if (is_new) header_.scopes.push_back({name, parent, header_.scopes[parent].depth + 1});
    open_scopes_.push_back(scope->second);
  }

  void read_variable() {
    const std::vector<std::string> words = tokens_.section();
    std::string_view size = words.size() < 3 ? std::string_view() : words[1];
    const std::optional<VcdRange> port_range = take_vcd_range(size);
    const std::int64_t width =
        port_range ? port_range->width() : parse_decimal(size, 1).value_or(-1);
    if (width < 0 || width > kWidest)
      tokens_.refuse("$var needs a type, a width, a code and a name");
    if (header_.variables.size() == kMostVariables)
      tokens_.refuse("there are over a million signals");
    header_.has_ports |= words[0] == "port";
    if (is_vcd_vector(words[2])) header_.codes_like_vectors.insert(words[2]);
    if (width == 0 || words[0].find("real") != std::string::npos || words[0] == "string") return;

    // A logic analyser's names may have spaces; a simulator's range stands apart or not.
    const std::string whole = join(std::span(words).subspan(3), " ");
    std::string_view name = whole;
    std::optional<VcdRange> range = take_vcd_range(name);
    if (range && range->width() != width) {
      // An index names a word of an array; a range is one of a packed array's several.
      if (range->width() == 1) name = whole;
      for (std::string_view rest = name; range && range->width() > 1; range = take_vcd_range(rest))
        name = rest;
      range.reset();
    }
    header_.variables.push_back({words[2], std::string(unescaped_vcd_name(name)),
                                 open_scopes_.back(), width, range ? range : port_range});
  }

  VcdTokens& tokens_;
  VcdHeader header_;
  std::vector<std::size_t> open_scopes_{0};
  std::map<std::pair<std::size_t, std::string>, std::size_t> scope_named_;
  bool definitions_ended_ = false;
};

// Whether `wanted` is the variable's name, after any of the scopes around it. It looks at no more
// of those than `wanted` is long.
bool is_named(const VcdHeader& header, const VcdVariable& variable, std::string_view wanted,
              bool same_case) {
  std::string_view part = variable.name;
  for (std::size_t scope = variable.scope;; scope = header.scopes[scope].parent) {
    const std::size_t length = std::min(part.size(), wanted.size());
    const std::string_view have = part.substr(part.size() - length);
    const std::string_view want = wanted.substr(wanted.size() - length);
    if (same_case ? have != want : !equal_ignoring_case(have, want)) return false;
    part.remove_suffix(length);
    wanted.remove_suffix(length);
    if (wanted.empty()) return part.empty() || part.ends_with('.');
    if (scope == 0 || !wanted.ends_with('.')) return false;
    wanted.remove_suffix(1);
    part = header.scopes[scope].name;
  }
}

// Where in the variable's value the bit of that index is.
std::optional<std::size_t> place_in(const VcdVariable& variable, std::int64_t index) {
  const auto [left, right] = variable.range.value_or(VcdRange{variable.width - 1, 0});
  if (index < std::min(left, right) || index > std::max(left, right)) return std::nullopt;
  return std::abs(index - right);
}

struct Match {
  const VcdVariable* variable;
  std::size_t place;
  // The least is best: nearest the top, no member of a struct, spelled as asked, no bit of a bus.
  std::tuple<int, std::ptrdiff_t, bool, bool> rank;
};

std::vector<Match> matches_of(const VcdHeader& header, std::string_view name) {
  name = unescaped_vcd_name(name);
  std::string_view bus = name;
  const std::optional<VcdRange> index = take_vcd_range(bus);
  std::vector<Match> matches;
  for (const VcdVariable& variable : header.variables) {
    const auto consider = [&](std::string_view wanted, std::optional<std::size_t> place,
                              bool is_bit) {
      if (!place || !is_named(header, variable, wanted, false)) return;
      matches.push_back(
          {&variable,
           *place,
           {header.scopes[variable.scope].depth, std::ranges::count(variable.name, '.'),
            !is_named(header, variable, wanted, true), is_bit}});
    };
    if (variable.width == 1) consider(name, 0, variable.range.has_value());
    if (index && index->width() == 1) consider(bus, place_in(variable, index->left), false);
  }
  return matches;
}

}  // namespace

bool is_vcd_vector(std::string_view word) {
  return word.size() > 1 && word[0] == 'b' &&
         word.find_first_not_of(kVcdStates, 1) == std::string_view::npos;
}

std::optional<VcdBit> VcdHeader::find(std::string_view name) const {
  const std::vector<Match> matches = matches_of(*this, name);
  if (matches.empty()) return std::nullopt;
  const Match& best = *std::ranges::min_element(matches, {}, &Match::rank);
  const VcdVariable& chosen = *best.variable;
  for (const Match& match : matches) {
    const VcdVariable& other = *match.variable;
    if (match.rank != best.rank) continue;
    // ModelSim declares a bus bit by bit, and the whole of it is no one-bit signal.
    if (other.scope == chosen.scope && other.name == chosen.name && other.range && chosen.range &&
        std::get<3>(best.rank) && other.range->left != chosen.range->left)
      return std::nullopt;
    if (other.code != chosen.code || match.place != best.place)
      throw InputError(
          fmt::format(R"({} could be "{}" or "{}")", quote(name), label(chosen), label(other)));
  }
  return VcdBit{chosen.code, best.place};
}

bool VcdHeader::share_scope(const VcdBit& one, const VcdBit& other) const {
  std::set<std::size_t> around_one;
  for (const VcdVariable& variable : variables) {
    if (variable.code == one.code) around_one.insert(variable.scope);
  }
  return std::ranges::any_of(variables, [&](const VcdVariable& variable) {
    return variable.code == other.code && around_one.contains(variable.scope);
  });
}

std::string VcdHeader::label(const VcdVariable& variable) const {
  std::string path = variable.name;
  std::size_t scope = variable.scope;
  for (; scope != 0 && path.size() + scopes[scope].name.size() < kLongestLabel;
       scope = scopes[scope].parent)
    path.insert(0, scopes[scope].name + ".");
  if (scope != 0) path.insert(0, "...");
  const auto [left, right] = variable.range.value_or(VcdRange{variable.width - 1, 0});
  if (left != right) return fmt::format("{}[{}:{}]", path, left, right);
  return variable.range ? fmt::format("{}[{}]", path, left) : path;
}

VcdHeader read_vcd_header(VcdTokens& tokens) {
  return HeaderReader(tokens).read();
}

}  // namespace ledcade
