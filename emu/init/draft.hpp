// A machine.toml for the sources that are in a folder.
#pragma once

#include <functional>

#include "emu/init/tree.hpp"
#include "emu/machine/description.hpp"

namespace ledcade::init {

struct Draft {
  std::string text;
  std::vector<std::string> notes;  // what is left for the user; the text has them too
};

// The design's ports are known only once it is built. It gives nothing if that fails.
using Builder = std::function<std::optional<Description>(const Description& project)>;

// Throws InputError if there are no sources.
[[nodiscard]] Draft draft_machine(const Path& folder, const Builder& build);

}  // namespace ledcade::init
