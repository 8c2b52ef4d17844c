#include <fmt/core.h>

#include <set>

#include "emu/core/text.hpp"
#include "emu/init/constraints.hpp"
#include "emu/init/survey.hpp"

namespace ledcade::init {
namespace {

constexpr int kHighestRepository = 5;

// A module, an interface or a package.
struct Unit {
  std::string name;
  Path file;
  bool can_be_top = false;
  std::set<std::string> uses{};   // words that stand where a unit's name could
  std::set<std::string> ports{};  // with the other words of its header
  std::set<std::pair<std::string, std::string>> connected{};  // each port, after its module's name
};
using Units = std::multimap<std::string, Unit>;

bool is_for_simulation(const Path& file, const Path& folder) {
  return matches(file.stem().string(),
                 ".*_(tb|test|testbench|sim|bb|tmpl|syn|prim)|(tb|test)(_.*)?|.*testbench.*|.*[.]("
                 "lvs|powered|p?nl)") ||
         has_part(file.parent_path(), folder,
                  "tests?|tb|sim|simulation|testbench(es)?|verilator|formal|gl");
}

// Those between the next brackets, past any parameters. Of an instance, the ports' names.
std::set<std::string> header_words(const Tokens& tokens, std::size_t at, bool of_instance = false) {
  std::set<std::string> words;
  bool in_parameters = false;
  for (int depth = 0;
       at < tokens.size() && (depth > 0 || tokens[at] != ";" || has_at(tokens, at - 1, {"*"}));
       ++at) {
    if (depth == 0 && tokens[at] == "(") in_parameters = tokens[at - 1] == "#";
    depth += tokens[at] == "(" ? 1 : tokens[at] == ")" ? -1 : 0;
    const bool wanted = of_instance ? depth == 1 && tokens[at - 1] == "." : depth > 0;
    if (wanted && !in_parameters && is_identifier(tokens[at])) words.insert(tokens[at]);
  }
  return words;
}

// If an instance begins at `start`.
void note_connections(const Tokens& tokens, std::size_t start, Unit& unit) {
  if (!has_at(tokens, start + 1, {"#", "("}) && !has_at(tokens, start + 1, {"", "(", "."})) return;
  for (const std::string& port : header_words(tokens, start + 1, true))
    unit.connected.emplace(tokens[start], port);
}

void read_units(const Tokens& tokens, const Path& file, Units& units) {
  Unit* unit = nullptr;
  std::set<std::string> imports;
  for (std::size_t n = 0; n + 2 < tokens.size(); ++n) {
    const std::string& word = tokens[n];
    const std::string& next = tokens[n + 1];
    if ((word == "module" || word == "interface" || word == "package") && is_identifier(next)) {
      unit = &units.emplace(next, Unit{next, file, false, imports, header_words(tokens, n + 2)})
                  ->second;
      unit->can_be_top = word == "module";
      ++n;
    } else if (is_identifier(word) &&
               (is_identifier(next) || next == "#" || has_at(tokens, n + 1, {":", ":"}))) {
      (unit != nullptr ? unit->uses : imports).insert(word);
      if (unit != nullptr) note_connections(tokens, n, *unit);
    }
  }
}

// A repository may have one of that name for several families or projects.
const Unit* unit_for(const std::string& name, const Unit& user, const Unit& top,
                     const Units& units) {
  const Unit* best = nullptr;
  const auto rank = [&](const Unit& unit) {
    const bool foreign =
        has_part(unit.file, top.file.parent_path(), "xc7|xilinx|ecp5|altera|gowin|null|sim");
    const bool fits = std::ranges::all_of(user.connected, [&](const auto& port) {
      return port.first != name || unit.ports.contains(port.second);
    });
    return std::tuple(
        unit.file == user.file, !foreign && !is_for_simulation(unit.file, top.file.parent_path()),
        fits, nearness(unit.file, top.file), has_part(unit.file, unit.file.root_path(), ".*ice.*"));
  };
  for (auto [entry, end] = units.equal_range(name); entry != end; ++entry) {
    if (best == nullptr || rank(entry->second) > rank(*best)) best = &entry->second;
  }
  return best;
}

// Beginning with `top`. ledcade has the iCE40's primitives.
std::vector<const Unit*> hierarchy_of(const Unit& top, const Units& units) {
  std::vector<const Unit*> all{&top};
  std::set<std::string> seen{top.name};
  for (std::size_t n = 0; n < all.size(); ++n) {
    for (const std::string& name : all[n]->uses) {
      if (name.starts_with("SB_") || !seen.insert(name).second) continue;
      if (const Unit* unit = unit_for(name, *all[n], top, units)) all.push_back(unit);
    }
  }
  return all;
}

// As Radiant, apio, Tiny Tapeout and makefiles name it.
std::set<std::string> named_tops(const Tree& tree, const Path& folder) {
  std::set<std::string> names;
  for (const Path& file : tree.named({".rdf", "apio.ini", "info.yaml", "makefile"})) {
    if (!is_within(file, folder)) continue;
    const Tokens& tokens = tree.tokens(file);
    for (std::size_t n = 0; n + 4 < tokens.size(); ++n) {
      if (!matches(tokens[n], "(def_)?top(_module)?")) continue;
      const auto value = std::find_if(&tokens[n + 1], &tokens[n + 4], [](const std::string& token) {
        return token.size() > 1 && token != "module";
      });
      names.insert(value->starts_with('"') ? value->substr(1, value->size() - 2) : *value);
    }
  }
  return names;
}

// The likeliest comes first.
std::vector<const Unit*> find_tops(const Tree& tree, const Units& units, const Path& folder) {
  std::vector<const Unit*> tops;
  std::set<std::string> used;
  for (const auto& entry : units) {
    const Unit& unit = entry.second;
    if (!is_within(unit.file, folder) || !unit.can_be_top || unit.ports.empty() ||
        is_for_simulation(unit.file, folder))
      continue;
    tops.push_back(&unit);
    std::ranges::copy_if(unit.uses, std::inserter(used, used.end()),
                         [&](const std::string& word) { return word != unit.name; });
  }
  const std::set<std::string> named = named_tops(tree, folder);
  std::erase_if(tops, [&](const Unit* unit) {
    return used.contains(unit->name) && !unit->name.starts_with("tt_um_");
  });
  std::map<const Unit*, std::tuple<bool, bool, std::ptrdiff_t, bool, std::size_t>> ranks;
  for (const Unit* unit : tops) {
    const Constraints constraints = read_constraints(tree, unit->file, folder);
    const auto placed = std::ranges::count_if(
        unit->ports, [&](const std::string& port) { return constraints.names_port(port); });
    ranks[unit] = {named.contains(unit->name),
                   !has_part(unit->file, folder, "xc7.*|xilinx|ecp5|altera|gowin"),
                   std::min<std::ptrdiff_t>(placed, 3),
                   matches(unit->name, "top.*|.*_top|tt_um_.*"), hierarchy_of(*unit, units).size()};
  }
  std::ranges::stable_sort(tops, std::greater{}, [&](const Unit* unit) { return ranks[unit]; });
  return tops;
}

// Modules that several projects of a repository share lie above each one's folder.
void add_repository(Tree& tree, const Path& folder) {
  Path above = folder;
  for (int n = 0; n < kHighestRepository; ++n, above = above.parent_path()) {
    if (std::error_code ignored; !exists(above / ".git", ignored)) continue;
    if (n > 0) tree.add_folder(above);
    return;
  }
}

void add_memory_folders(const Tree& tree, Survey& survey) {
  for (const Path& file : survey.sources) {
    for (const std::string& token : tree.tokens(file)) {
      if (!matches(token, R"re(".*\.(mem|hex|txt|dat|bin|list)")re")) continue;
      const std::string name = token.substr(1, token.size() - 2);
      const Paths found = tree.ending_in(name.substr(name.find_last_of("/\\") + 1));
      if (!found.empty()) add_once(survey.include, nearest(found, survey.main_file).parent_path());
    }
  }
}

}  // namespace

std::optional<Survey> survey_design(Tree& tree, const Path& folder) {
  if (tree.named({".v", ".sv"}).empty()) return std::nullopt;
  add_repository(tree, folder);
  Units units;
  Paths loose;  // with only macros or types
  for (const Path& file : tree.named({".v", ".sv"})) {
    const std::size_t before = units.size();
    read_units(tree.tokens(file), file, units);
    const Tokens& tokens = tree.tokens(file);
    if (units.size() == before && !tokens.empty() &&
        std::ranges::count(tokens, "always") + std::ranges::count(tokens, "assign") == 0)
      loose.push_back(file);
  }
  const std::vector<const Unit*> tops = find_tops(tree, units, folder);
  if (tops.empty()) return std::nullopt;
  const Unit& top = *tops[0];
  Survey survey{.origin = fmt::format("The files that {} needs.", top.name),
                .main_file = top.file,
                .top = top.name};
  for (const Unit* unit : hierarchy_of(top, units)) add_once(survey.sources, unit->file);
  const Paths included = find_includes(tree, survey);
  std::erase_if(loose, [&](const Path& file) {
    return file.parent_path() != top.file.parent_path() || std::ranges::count(included, file) > 0;
  });
  survey.sources.insert(survey.sources.begin(), loose.begin(), loose.end());
  add_memory_folders(tree, survey);
  std::vector<std::string> others;
  for (const Unit* other :
       std::span(tops).subspan(1).first(std::min<std::size_t>(tops.size() - 1, 8)))
    others.push_back(other->name == top.name
                         ? fmt::format("the one in {}", shown(other->file, folder))
                         : other->name);
  if (!others.empty())
    survey.notes.push_back(fmt::format("Other modules that could be the top: {}.", join(others)));
  return survey;
}

}  // namespace ledcade::init
