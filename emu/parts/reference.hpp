// The kinds of part in words, from their own descriptions.
#pragma once

#include "emu/parts/part_kind.hpp"

namespace ledcade {

// A kind a line, name first.
[[nodiscard]] std::string list_kinds();
// Its pins, options and controls, as Markdown that reads well in a terminal too.
[[nodiscard]] std::string describe_kind(const PartKind& kind);

}  // namespace ledcade
