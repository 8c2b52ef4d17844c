#pragma once

#include "emu/cli/arguments.hpp"
#include "emu/run/messages.hpp"

namespace ledcade {

// Both `run` and `view`. It checks its inputs before it touches any output. Throws InputError or
// RunError; a failure that the run outlives is in `messages`.
void run_machine(const Arguments& arguments, Messages& messages);

}  // namespace ledcade
