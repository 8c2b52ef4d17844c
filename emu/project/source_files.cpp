#include "emu/project/source_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>
#include <sstream>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/host/file_calls.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<fs::path>;

void add_once(Paths& paths, const fs::path& path) {
  if (std::ranges::count(paths, path) == 0) paths.push_back(path);
}

// Only * and ? are special.
Paths expand(const fs::path& folder, const std::string& pattern) {
  std::string escaped;
  for (const char letter : pattern.starts_with('/') ? "" : folder.string() + '/')
    escaped += {'\\', letter};
  for (const char letter : pattern)
    escaped += letter == '\\' ? "/" : letter == '[' ? "\\[" : std::string(1, letter);
  Paths paths = paths_matching(escaped);
  for (fs::path& path : paths) path = path.lexically_normal().lexically_relative(folder);
  std::ranges::sort(paths);
  return paths;
}

SourceFiles find_files(const Description& project, const Sources& sources,
                       std::initializer_list<std::string_view> endings) {
  const fs::path folder = folder_of(project);
  const auto matches_of = [&](const Cited& pattern) {
    Paths paths = expand(folder, pattern.text);
    if (paths.empty())
      throw InputError(project.file, pattern.line,
                       fmt::format("nothing matches {}", quote(pattern.text)));
    return paths;
  };
  std::set<fs::path> excluded;
  for (const Cited& pattern : sources.excluded)
    std::ranges::copy(matches_of(pattern), std::inserter(excluded, excluded.end()));
  SourceFiles found;
  for (const Cited& pattern : sources.include) {
    for (const fs::path& path : matches_of(pattern)) add_once(found.include, path);
  }
  for (const Cited& pattern : sources.files) {
    for (const fs::path& path : matches_of(pattern)) {
      if (excluded.contains(path)) continue;
      if (std::ranges::count(endings, to_lower(path.extension().string())) == 0)
        throw InputError(project.file, pattern.line,
                         fmt::format("{} cannot be built; a source here ends in {}",
                                     quote(path.string()), join(endings)));
      add_once(found.files, path);
      add_once(found.include, path.has_parent_path() ? path.parent_path() : ".");
    }
  }
  add_once(found.include, ".");
  return found;
}

struct Outline {
  std::set<std::string> packages;
  std::set<std::string> uses;
  std::set<std::string> includes;
};

Outline outline_of(const fs::path& file) {
  static const std::regex package(R"(^package\s+(\w+))");
  static const std::regex include(R"re(^`include\s*"(?:[^"]*[/\\])?([^"]+)")re");
  static const std::regex use(R"((\w+)\s*::)");
  constexpr std::size_t kLongestLine = 1000;
  Outline outline;
  std::istringstream lines(read_bytes(file, 64 * kMebibyte));
  for (std::string whole; std::getline(lines, whole);) {
    const std::string line(
        trim(std::string_view(whole).substr(0, std::min(whole.find("//"), kLongestLine))));
    std::smatch match;
    if (line.starts_with("package") && std::regex_search(line, match, package))
      outline.packages.insert(match[1]);
    if (line.starts_with('`') && std::regex_search(line, match, include))
      outline.includes.insert(match[1]);
    if (line.find("::") == std::string::npos) continue;
    for (std::sregex_iterator next(line.begin(), line.end(), use), end; next != end; ++next)
      outline.uses.insert((*next)[1]);
  }
  return outline;
}

// Takes it out of `left`, after the packages that it uses.
void place(const fs::path& file, std::map<fs::path, Outline>& left, Paths& ordered) {
  const auto own = left.extract(file);
  if (!own) return;
  for (const std::string& package : own.mapped().uses) {
    const auto found = std::ranges::find_if(
        left, [&](const auto& other) { return other.second.packages.contains(package); });
    if (found != left.end()) place(fs::path(found->first), left, ordered);
  }
  ordered.push_back(file);
}

}  // namespace

fs::path folder_of(const Description& project) {
  return fs::weakly_canonical(fs::absolute(project.file).parent_path());
}

SourceFiles firmware_files(const Description& project) {
  return find_files(project, *project.firmware_sources, {".c", ".cpp", ".cc"});
}

SourceFiles design_files(const Description& project) {
  SourceFiles found = find_files(project, *project.fpga_sources, {".sv", ".v", ".svh", ".vh"});
  std::map<fs::path, Outline> left;
  std::set<std::string> included;
  for (const fs::path& file : found.files)
    included.merge((left[file] = outline_of(folder_of(project) / file)).includes);
  std::erase_if(left, [&](const auto& entry) { return included.contains(entry.first.filename()); });
  for (const fs::path& file : std::exchange(found.files, {})) place(file, left, found.files);
  return found;
}

fs::path part_file(const Description& project, const Cited& source) {
  const Paths files = find_files(project, {.files = {source}}, {".cpp", ".cc"}).files;
  if (files.size() == 1) return files[0];
  throw InputError(
      project.file, source.line,
      fmt::format("a part is one file, but {} matches {}", quote(source.text), files.size()));
}

Paths matching_files(const Description& project) {
  std::vector all{project.firmware_sources, project.fpga_sources};
  for (const PartDescription& part : project.parts) {
    if (part.source) all.emplace_back(Sources{.files = {*part.source}});
  }
  Paths paths;
  for (const std::optional<Sources>& sources : all) {
    if (!sources) continue;
    const auto add = [&](const fs::path& pattern) {
      std::ranges::copy(expand(folder_of(project), pattern), std::back_inserter(paths));
    };
    for (const Cited& pattern : sources->files) {
      add(pattern.text);
      add(fs::path(pattern.text).replace_filename("*.*h"));
    }
    for (const Cited& folder : sources->include) add(fs::path(folder.text) / "*.*h");
  }
  return paths;
}

}  // namespace ledcade
