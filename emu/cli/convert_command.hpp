#pragma once

#include "emu/cli/arguments.hpp"
#include "emu/run/messages.hpp"

namespace ledcade {

// Throws InputError or RunError.
void convert_image(const Arguments& arguments, Messages& messages);

}  // namespace ledcade
