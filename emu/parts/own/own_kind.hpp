// A project's own part, from the module that its source was built into.
#pragma once

#include <filesystem>

#include "emu/parts/catalog.hpp"

namespace ledcade {

// For the one part of this name; the kind is named after `source`. This and the kind's functions
// throw InputError.
[[nodiscard]] KindPointer load_own_kind(const std::filesystem::path& module,
                                        const std::filesystem::path& source,
                                        const std::string& part_name);

}  // namespace ledcade
