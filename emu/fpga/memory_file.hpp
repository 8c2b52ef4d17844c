// The files of $readmemb and $readmemh, as IEEE 1800 has them in 21.4.
#pragma once

#include "emu/core/text_file.hpp"
#include "emu/fpga/module/design.hpp"

namespace ledcade::fpga {

// Throws InputError at a mistake, with the words before it loaded. Returns how many words of the
// range that `load` names the file has left out; 0 if it names no end, or the file has addresses.
std::uint64_t load_memory_file(const TextFile& file, const MemoryLoad& load);

}  // namespace ledcade::fpga
