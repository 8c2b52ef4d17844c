#include "emu/init/constraints.hpp"

#include <cstdlib>
#include <sstream>

#include "emu/core/text.hpp"

namespace ledcade::init {
namespace {

using Words = std::vector<std::string>;

// Without Tcl's braces, or its brackets around get_ports.
Words words_of(std::string line) {
  line = line.substr(0, line.find('#'));
  std::ranges::replace_if(
      line,
      [](char letter) { return letter == '{' || letter == '}' || letter == '"' || letter == '\r'; },
      ' ');
  Words words;
  for (std::string_view word : split_words(line)) {
    if (word.starts_with('[')) word.remove_prefix(1);
    if (std::ranges::count(word, ']') > std::ranges::count(word, '[')) word.remove_suffix(1);
    if (!word.empty()) words.emplace_back(word);
  }
  return words;
}

std::string after(const Words& words, std::string_view key) {
  const auto found = std::ranges::find(words, key);
  return words.end() - found > 1 ? found[1] : "";
}

double number(const std::string& word) {
  return std::strtod(word.c_str(), nullptr);
}

void take_set_io(const Words& words, Constraints& found) {
  Words plain;
  for (std::size_t n = 1; n < words.size(); ++n) {
    if (words[n].starts_with("-pullup"))
      ++n;
    else if (!words[n].starts_with('-'))
      plain.push_back(words[n]);
  }
  if (plain.size() < 2) return;
  found.sites[plain[0]] = plain[1];
  if (after(words, "-pullup") == "yes") found.pulled_up.insert(plain[0]);
}

void take_line(const Words& words, Constraints& found) {
  const std::string port = after(words, "get_ports");
  if (words[0] == "set_io") {
    take_set_io(words, found);
  } else if (words[0] == "set_frequency" && words.size() > 2) {
    found.hertz[words[1]] = 1e6 * number(words[2]);
  } else if (words[0] == "ldc_set_location") {
    found.sites[port] = after(words, "-site");
  } else if (words[0] == "ldc_set_port") {
    if (std::ranges::any_of(
            words, [](const std::string& word) { return matches(word, R"(PULLMODE=\d.*)"); }))
      found.pulled_up.insert(port);
  } else if (const double period = number(after(words, "-period"));
             words[0] == "create_clock" && period > 0) {
    found.hertz[port] = 1e9 / period;
  } else if (words[0] == "clock_hz:") {
    found.hertz["clk"] = number(after(words, words[0]));
  }
}

}  // namespace

bool Constraints::names_port(const std::string& port) const {
  return sites.contains(port) || sites.contains(port + "[0]");
}

Constraints read_constraints(const Tree& tree, const Path& top_file, const Path& folder) {
  Constraints found;
  for (const std::string_view kind : {".pcf", ".pdc", ".ldc", ".sdc", "info.yaml"}) {
    Paths files = tree.named({kind});
    // One above the folder may be the board's, but one beside it is another project's.
    std::erase_if(files, [&](const Path& file) {
      return !is_within(file, folder) && !is_within(folder, file.parent_path());
    });
    if (files.empty()) continue;
    std::istringstream lines(Tree::text(nearest(files, top_file)));
    for (std::string line; std::getline(lines, line);) {
      if (const Words words = words_of(line); !words.empty()) take_line(words, found);
    }
  }
  return found;
}

}  // namespace ledcade::init
