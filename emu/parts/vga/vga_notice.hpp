#pragma once

#include <span>
#include <string>

#include "emu/parts/picture.hpp"
#include "emu/parts/vga/vga_mode.hpp"

namespace ledcade::vga {

// The monitor's own message, with a line for each thing that it measured.
[[nodiscard]] Picture no_signal_notice(std::span<const std::string> measured, const Mode& nearest);

}  // namespace ledcade::vga
