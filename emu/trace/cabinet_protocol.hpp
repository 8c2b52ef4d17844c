#pragma once

#include "emu/trace/transaction.hpp"

namespace ledcade {

// A 16-bit word on the cabinet's link.
[[nodiscard]] Meaning explain_cabinet_word(const Transaction& transaction);

}  // namespace ledcade
