// The files under a folder, as far as they could be sources.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ledcade::init {

using Path = std::filesystem::path;
using Paths = std::vector<Path>;
// Of C or Verilog, without its comments: words, strings with their quotes, and single signs.
using Tokens = std::vector<std::string>;

class Tree {
 public:
  // Leaves out hidden folders and those that tools fill. Throws InputError if there are too many.
  void add_folder(const Path& folder);

  // Whole paths, in order. A name that starts with a dot is an ending; case is of no account.
  [[nodiscard]] Paths named(std::initializer_list<std::string_view> names) const;
  // Those whose paths end so.
  [[nodiscard]] Paths ending_in(std::string_view tail) const;
  // Both are empty for a file that cannot be read.
  [[nodiscard]] static std::string text(const Path& file);
  [[nodiscard]] const Tokens& tokens(const Path& file) const;

 private:
  std::multimap<std::string, Path> files_;  // by their names, in small letters
  mutable std::map<Path, Tokens> tokens_;
};

[[nodiscard]] Tokens tokenize(std::string_view text);
// Whether `pattern` is at that place. An empty token in it stands for any.
[[nodiscard]] bool has_at(std::span<const std::string> tokens, std::size_t place,
                          std::initializer_list<std::string_view> pattern);
// Whether all of `text` matches, in any letter case.
[[nodiscard]] bool matches(std::string_view text, const std::string& pattern);
// Whether any folder's name, or the file's, does below `root`.
[[nodiscard]] bool has_part(const Path& path, const Path& root, const std::string& pattern);
[[nodiscard]] bool is_within(const Path& path, const Path& folder);
// How many folders the two paths begin with alike.
[[nodiscard]] int nearness(const Path& a, const Path& b);
[[nodiscard]] Path nearest(const Paths& paths, const Path& to);

template <typename Item>
void add_once(std::vector<Item>& items, const Item& item) {
  if (std::ranges::count(items, item) == 0) items.push_back(item);
}

}  // namespace ledcade::init
