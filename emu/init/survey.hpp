// What has been found of a firmware or a design.
#pragma once

#include <optional>

#include "emu/init/tree.hpp"

namespace ledcade::init {

struct Survey {
  std::string origin{};  // how it was found, as a sentence
  Paths sources{};
  Paths include{};
  std::vector<std::string> defines{};
  std::vector<std::string> notes{};  // what the user should see to
  Path main_file{};                  // that has main(), or the top module
  std::string top{};                 // of a design
};

// Each gives nothing if `folder` has none. They may add to `tree` where a library lies outside.
[[nodiscard]] std::optional<Survey> survey_firmware(Tree& tree, const Path& folder);
[[nodiscard]] std::optional<Survey> survey_design(Tree& tree, const Path& folder);

// Adds the folders in which the files that the sources include, and theirs, are found. Returns
// those files.
Paths find_includes(const Tree& tree, Survey& survey);

[[nodiscard]] inline std::string shown(const Path& path, const Path& folder) {
  return path.lexically_relative(folder).generic_string();
}

}  // namespace ledcade::init
