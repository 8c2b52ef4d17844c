#pragma once

#include "emu/project/build.hpp"
#include "emu/run/messages.hpp"

namespace ledcade {

// Both throw InputError or RunError.
void write_new_project(const std::filesystem::path& folder, Messages& messages);
// For the sources in `folder`. Throws InputError if it has one already.
void write_machine_file(const std::filesystem::path& folder, Messages& messages);
// Shows its progress, and what the compilers say.
[[nodiscard]] Build::Outcome build_in_terminal(const Description& project, Build::Options options,
                                               Messages& messages);

}  // namespace ledcade
