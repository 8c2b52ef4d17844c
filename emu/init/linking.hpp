// Tells from C files' words which of them need which others.
#pragma once

#include "emu/init/tree.hpp"

namespace ledcade::init {

// Adds those of `spare` that define what `sources` use but lack, or a handler that they lack. The
// first that has it is taken.
void add_what_is_needed(const Tree& tree, Paths& sources, Paths spare);

}  // namespace ledcade::init
