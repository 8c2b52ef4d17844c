// An input script: seconds of emulated time, then an action. docs/formats.md has the format.
#pragma once

#include <vector>

#include "emu/core/text_file.hpp"
#include "emu/core/time.hpp"
#include "emu/parts/controls.hpp"

namespace ledcade {

struct InputEvent {
  Time time;
  Controls controls;  // all of them, from then on

  bool operator==(const InputEvent&) const = default;
};

// In time order.
using InputScript = std::vector<InputEvent>;

// These throw InputError.
[[nodiscard]] InputScript parse_input_script(const TextFile& file);
[[nodiscard]] InputScript read_input_script(const std::filesystem::path& path);

}  // namespace ledcade
