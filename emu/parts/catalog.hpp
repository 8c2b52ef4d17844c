// The kinds of part that a machine.toml can name. kinds.inc lists them.
#pragma once

#include "emu/parts/part_kind.hpp"

namespace ledcade {

using KindPointer = std::shared_ptr<const PartKind>;

[[nodiscard]] std::span<const KindPointer> part_kinds();
// In any letter case. Throws InputError, with the kinds.
[[nodiscard]] KindPointer find_kind(std::string_view name);
// Those whose names are fixed. Any script may work them, as it may switch to a machine that has
// them.
[[nodiscard]] const std::vector<Control>& common_controls();

}  // namespace ledcade
