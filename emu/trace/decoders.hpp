#pragma once

#include <memory>
#include <vector>

#include "emu/machine/machine.hpp"
#include "emu/trace/bus_decoder.hpp"

namespace ledcade {

using Decoders = std::vector<std::unique_ptr<BusDecoder>>;

// One for each bus of the machine, which must outlive them: its link, its display's, then others.
// Throws InputError if the link names an unknown decoder.
[[nodiscard]] Decoders attach_decoders(Machine& machine);

}  // namespace ledcade
