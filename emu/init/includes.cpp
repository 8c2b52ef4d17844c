#include <set>

#include "emu/init/survey.hpp"

namespace ledcade::init {
namespace {

// In angle brackets, only what cannot be the C library's.
std::vector<std::string> names_included_by(const Tokens& tokens) {
  std::vector<std::string> names;
  for (std::size_t n = 0; n < tokens.size(); ++n) {
    if (!has_at(tokens, n, {"#", "include", ""}) && !has_at(tokens, n, {"`", "include", ""}))
      continue;
    const std::string& first = tokens[n + 2];
    std::string name = first.size() > 2 && first[0] == '"' ? first.substr(1, first.size() - 2) : "";
    for (std::size_t at = n + 3;
         first == "<" && at < std::min(tokens.size(), n + 40) && tokens[at] != ">"; ++at)
      name += tokens[at];
    std::ranges::replace(name, '\\', '/');
    if (!name.empty() &&
        !matches(name,
                 R"((std\w*|string|math|time|errno|assert|limits|ctype|signal|unistd|sys/\w*)\.h)"))
      names.push_back(name);
  }
  return names;
}

}  // namespace

Paths find_includes(const Tree& tree, Survey& survey) {
  Paths files = survey.sources;
  Paths included;
  std::set<Path> seen(files.begin(), files.end());
  const auto find = [&](const std::string& name, const Path& user) {
    Paths folders = survey.include;
    folders.insert(folders.begin(), user.parent_path());
    for (const Path& folder : folders) {
      if (std::error_code ignored; is_regular_file(folder / name, ignored))
        return (folder / name).lexically_normal();
    }
    const Paths candidates = tree.ending_in(name);
    if (candidates.empty()) return Path();
    Path file = nearest(candidates, user);
    add_once(survey.include, Path(file.string().substr(0, file.string().size() - name.size() - 1)));
    return file;
  };
  for (std::size_t n = 0; n < files.size(); ++n) {
    for (const std::string& name : names_included_by(tree.tokens(files[n]))) {
      const Path file = find(name, files[n]);
      if (file.empty()) continue;
      add_once(included, file);
      if (seen.insert(file).second) files.push_back(file);
    }
  }
  return included;
}

}  // namespace ledcade::init
