// All that depends on the host's processor; each kind has one file that defines these. A `context`
// is what a signal handler is given of the code that it has interrupted.
#pragma once

#include "emu/host/trap_watch.hpp"

namespace ledcade::processor {

// All but its address.
[[nodiscard]] Trap place_in(const void* context);
// Once the handler returns, `function` runs on the stack with that top.
void divert(void* context, void (*function)(), const std::byte* stack);
// Steps over a division, with a quotient of 0 and the dividend as the remainder. False if it is
// none.
bool skip_division(void* context);
// A jump back over nothing but NOPs.
[[nodiscard]] bool in_empty_loop(const std::byte* instruction);

}  // namespace ledcade::processor
