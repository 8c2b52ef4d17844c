// Writes a project's build.ninja. The rules that it uses are in support/rules.ninja.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "emu/machine/description.hpp"

namespace ledcade {

struct BuildFile {
  std::string text;
  // What it makes; empty if the project has no such sources.
  std::filesystem::path firmware;
  std::filesystem::path fpga;
  std::vector<std::filesystem::path> data_folders;
  std::map<std::string, std::filesystem::path> parts;  // by name; some may share a module
};

// For ninja to run in the project's folder. It may write headers into `cache`. Throws InputError or
// RunError.
[[nodiscard]] BuildFile plan_build(const Description& project, const std::filesystem::path& cache,
                                   bool all_signals);

}  // namespace ledcade
