#pragma once

#include <string>

#include "emu/buses/bus_decoder.hpp"

namespace ledcade {

// A transaction as a line of --trace, with its newline. docs/formats.md has the keys.
[[nodiscard]] std::string trace_line(const BusDecoder& bus, const Transaction& transaction);

}  // namespace ledcade
