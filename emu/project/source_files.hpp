// Finds the files that a project's patterns name. All paths are relative to its folder.
#pragma once

#include <filesystem>
#include <vector>

#include "emu/machine/description.hpp"

namespace ledcade {

struct SourceFiles {
  std::vector<std::filesystem::path> files;
  // The folders that it names, then those of its files, then its own.
  std::vector<std::filesystem::path> include;
};

[[nodiscard]] std::filesystem::path folder_of(const Description& project);

// These throw InputError, at the line of a pattern that matches nothing.
[[nodiscard]] SourceFiles firmware_files(const Description& project);
// In an order that Verilator can take: a package before its users, and no file that another
// includes.
[[nodiscard]] SourceFiles design_files(const Description& project);
[[nodiscard]] std::filesystem::path part_file(const Description& project, const Cited& source);

// All that its patterns match now, and the headers in those folders.
[[nodiscard]] std::vector<std::filesystem::path> matching_files(const Description& project);

}  // namespace ledcade
