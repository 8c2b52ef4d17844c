#include "emu/init/linking.hpp"

#include <set>

#include "emu/core/text.hpp"

namespace ledcade::init {
namespace {

using Names = std::set<std::string>;

// The functions and the initialized variables that other files can see.
Names defined_in(const Tokens& tokens) {
  Names names;
  std::string candidate;
  bool hidden = false;
  int depth = 0;
  for (std::size_t n = 0; n + 1 < tokens.size(); ++n) {
    const std::string& token = tokens[n];
    const std::string& next = tokens[n + 1];
    if (depth == 0) {
      hidden |= token == "static" || token == "__weak";
      if (is_identifier(token) && !token.starts_with("__") &&
          (next == "(" || next == "[" || next == "="))
        candidate = token;
      if ((token == "{" || token == "=") && !hidden && !candidate.empty()) names.insert(candidate);
    }
    depth += static_cast<int>(token == "{" || token == "(" || token == "[") -
             static_cast<int>(token == "}" || token == ")" || token == "]");
    depth = std::max(depth, 0);
    if (depth > 0 || (token != ";" && token != "}")) continue;
    candidate.clear();
    hidden = false;
  }
  return names;
}

}  // namespace

void add_what_is_needed(const Tree& tree, Paths& sources, Paths spare) {
  Names used;
  Names defined;
  std::map<Path, Names> offered;
  for (const Path& file : spare) offered[file] = defined_in(tree.tokens(file));
  const auto is_lacking = [&](const std::string& name) {
    return !defined.contains(name) &&
           (used.contains(name) ||
            matches(name, R"(\w+(Handler|Callback|_isr|MspInit)|SystemInit)"));
  };
  for (std::size_t known = 0; !spare.empty();) {
    for (; known < sources.size(); ++known) {
      const Tokens& tokens = tree.tokens(sources[known]);
      used.insert(tokens.begin(), tokens.end());
      defined.merge(defined_in(tokens));
    }
    const auto needed = std::ranges::find_if(spare, [&](const Path& file) {
      return !offered[file].contains("main") && std::ranges::any_of(offered[file], is_lacking);
    });
    if (needed == spare.end()) return;
    sources.push_back(*needed);
    spare.erase(needed);
  }
}

}  // namespace ledcade::init
