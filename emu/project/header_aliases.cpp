#include "emu/project/header_aliases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestSource = 64 * kMebibyte;
constexpr std::array<std::string_view, 7> kStandardHeaders{
    "ctype.h", "math.h", "stdbool.h", "stdint.h", "stdio.h", "stdlib.h", "string.h"};

std::vector<std::string> names_included_by(const fs::path& file) {
  std::error_code error;
  if (file_size(file, error) > kLargestSource) return {};
  const std::string text = read_bytes(file, kLargestSource);
  std::vector<std::string> names;
  for (std::size_t at = text.find('#'); at != std::string::npos; at = text.find('#', at + 1)) {
    std::string_view line = trim(std::string_view(text).substr(at + 1, text.find('\n', at) - at));
    if (!line.starts_with("include")) continue;
    line = trim(line.substr(std::string_view("include").size()));
    const std::size_t end = line.find_first_of("\">", 1);
    if (line.find_first_of("\"<") == 0 && end != std::string_view::npos && end > 1)
      names.emplace_back(line.substr(1, end - 1));
  }
  return names;
}

class HeaderSearch {
 public:
  explicit HeaderSearch(std::vector<fs::path> folders) : folders_(std::move(folders)) {}

  void follow_includes_of(const fs::path& file) {
    if (!seen_.insert(fs::weakly_canonical(file)).second) return;
    for (const std::string& name : names_included_by(file)) {
      if (!looked_up_.emplace(file.parent_path(), name).second) continue;
      std::vector<fs::path> folders{file.parent_path()};
      folders.insert(folders.end(), folders_.begin(), folders_.end());
      if (const fs::path header = find(folders, name); !header.empty()) follow_includes_of(header);
    }
  }

  // What each should include, with its quotes.
  [[nodiscard]] const std::map<std::string, std::string>& aliases() const { return aliases_; }

 private:
  fs::path find(const std::vector<fs::path>& folders, const std::string& name) {
    std::error_code error;
    for (const fs::path& folder : folders) {
      if (is_regular_file(folder / name, error)) return folder / name;
    }
    // Its alias would lie outside the aliases' folder.
    if (name.starts_with('/') || name.find("../") != std::string::npos) return {};
    std::string plain = to_lower(name);
    if (std::ranges::count(kStandardHeaders, plain) != 0) {
      if (plain != name) aliases_[name] = "<" + plain + ">";
      return {};
    }
    std::ranges::replace(plain, '\\', '/');
    for (fs::path header : folders) {
      for (const fs::path& step : fs::path(plain)) header = in_any_case(header, step);
      if (!is_regular_file(header, error)) continue;
      aliases_[name] = '"' + header.string() + '"';
      return header;
    }
    return {};
  }

  fs::path in_any_case(const fs::path& folder, const std::string& name) {
    const auto [listing, is_new] = listings_.try_emplace(folder);
    std::error_code error;
    if (is_new) {
      for (const fs::directory_entry& entry : fs::directory_iterator(folder, error))
        listing->second[to_lower(entry.path().filename().string())] = entry.path();
    }
    const auto found = listing->second.find(name);
    return found == listing->second.end() ? folder / name : found->second;
  }

  std::vector<fs::path> folders_;
  std::set<fs::path> seen_;
  std::set<std::pair<fs::path, std::string>> looked_up_;
  std::map<fs::path, std::map<std::string, fs::path>> listings_;
  std::map<std::string, std::string> aliases_;
};

}  // namespace

bool write_header_aliases(const fs::path& folder, const SourceFiles& sources,
                          const fs::path& aliases) {
  std::vector<fs::path> folders;
  folders.reserve(sources.include.size());
  for (const fs::path& include : sources.include) folders.push_back(folder / include);
  HeaderSearch search(std::move(folders));
  for (const fs::path& file : sources.files) search.follow_includes_of(folder / file);
  for (const auto& [name, target] : search.aliases()) {
    // A project's Time.h must not hide <time.h>.
    const std::string text = fmt::format(
        "#if __has_include_next(<{0}>)\n#include_next <{0}>\n#else\n#include {1}\n#endif\n", name,
        target);
    // Written anew, it would have all that includes it built again.
    if (!exists(aliases / name) || read_bytes(aliases / name, kLargestSource) != text)
      replace_file(aliases / name, text);
  }
  return !search.aliases().empty();
}

}  // namespace ledcade
