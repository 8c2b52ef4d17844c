#include "emu/init/tree.hpp"

#include <fmt/core.h>

#include <regex>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/core/text_file.hpp"

namespace ledcade::init {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostFiles = 200'000;
// A regular expression may take stack for each character.
constexpr std::size_t kLongestName = 256;

bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

// Of what `text` starts with, which may be a comment or a space.
std::size_t length_of_token(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (text.starts_with("'\"'")) return 3;
  if (is_word_letter(text[0])) return std::ranges::find_if_not(text, is_word_letter) - text.begin();
  if (text[0] != '"') return 1;
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"' && text[end] != '\n')
    end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

}  // namespace

void Tree::add_folder(const Path& folder) {
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       entry != end; entry.increment(error)) {
    const std::string name = to_lower(entry->path().filename().string());
    std::error_code ignored;
    if (!entry->is_directory(ignored)) {
      if (entry->is_regular_file(ignored)) files_.emplace(name, entry->path());
    } else if (
        matches(
            name,
            R"(\..*|build|cmake-build.*|debug|release|output|obj_dir|node_modules|impl_?\d+|.*_implmnt)")) {
      entry.disable_recursion_pending();
    }
    if (files_.size() > kMostFiles)
      throw InputError(
          folder, fmt::format("it has more than {} files; name one project's folder", kMostFiles));
  }
}

Paths Tree::named(std::initializer_list<std::string_view> names) const {
  Paths found;
  for (const auto& file : files_) {
    if (std::ranges::any_of(names, [&](std::string_view name) {
          return name[0] == '.' ? file.first.ends_with(name) : file.first == name;
        }))
      found.push_back(file.second);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Paths Tree::ending_in(std::string_view tail) const {
  Paths found;
  for (auto [file, end] = files_.equal_range(to_lower(Path(tail).filename().string())); file != end;
       ++file) {
    if (to_lower(file->second.string()).ends_with(fmt::format("/{}", to_lower(tail))))
      found.push_back(file->second);
  }
  std::ranges::sort(found);
  return found;
}

// Old sources are often in no Unicode encoding, which matters only to their comments.
std::string Tree::text(const Path& file) {
  std::string bytes;
  try {
    bytes = read_bytes(file, 16 * kMebibyte);
    return TextFile(file, bytes).text();
  } catch (const InputError&) {
    return bytes;
  }
}

const Tokens& Tree::tokens(const Path& file) const {
  const auto [entry, is_new] = tokens_.try_emplace(file);
  if (is_new) entry->second = tokenize(text(file));
  return entry->second;
}

Tokens tokenize(std::string_view text) {
  Tokens tokens;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, length_of_token(text));
    if (token[0] > ' ' && !token.starts_with("//") && !token.starts_with("/*"))
      tokens.emplace_back(token);
    text.remove_prefix(token.size());
  }
  return tokens;
}

bool has_at(std::span<const std::string> tokens, std::size_t place,
            std::initializer_list<std::string_view> pattern) {
  return place + pattern.size() <= tokens.size() &&
         std::ranges::equal(pattern, tokens.subspan(place, pattern.size()),
                            [](std::string_view wanted, std::string_view token) {
                              return wanted.empty() || wanted == token;
                            });
}

bool matches(std::string_view text, const std::string& pattern) {
  static std::map<std::string, std::regex> compiled;
  const std::regex& expression =
      compiled.try_emplace(pattern, pattern, std::regex::icase).first->second;
  return text.size() <= kLongestName && std::regex_match(text.begin(), text.end(), expression);
}

bool has_part(const Path& path, const Path& root, const std::string& pattern) {
  const Path below = path.lexically_relative(root);
  return std::any_of(below.begin(), below.end(),
                     [&](const Path& part) { return matches(part.string(), pattern); });
}

bool is_within(const Path& path, const Path& folder) {
  return nearness(path, folder) == std::distance(folder.begin(), folder.end());
}

int nearness(const Path& a, const Path& b) {
  return static_cast<int>(
      std::distance(a.begin(), std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first));
}

Path nearest(const Paths& paths, const Path& to) {
  return *std::ranges::max_element(paths, {}, [&](const Path& path) {
    return std::pair(nearness(path, to), -std::distance(path.begin(), path.end()));
  });
}

}  // namespace ledcade::init
