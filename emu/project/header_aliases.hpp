// Sources that were written on Windows may name a header in another case, or with backslashes.
#pragma once

#include "emu/project/source_files.hpp"

namespace ledcade {

// For each such name, `aliases` gets a header that includes the one that was meant. Returns whether
// there are any. Throws InputError or RunError.
bool write_header_aliases(const std::filesystem::path& folder, const SourceFiles& sources,
                          const std::filesystem::path& aliases);

}  // namespace ledcade
