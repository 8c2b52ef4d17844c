// Turns an asm statement for the Cortex-M4 into C, over what ledcade_prelude.h declares.
#pragma once

#include <optional>

#include "emu/project/module/tokens.hpp"

namespace ledcade::translator {

// `inside` is what lies between its brackets. Nothing if it suits any processor as it is. One with
// an instruction that is not known stops the firmware, but only if it is reached.
[[nodiscard]] std::optional<std::string> assembly_in_c(Tokens inside);

}  // namespace ledcade::translator
