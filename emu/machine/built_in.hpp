// Finding machines: the built-in ones lie in machines/ beside the program.
#pragma once

#include <vector>

#include "emu/machine/description.hpp"

namespace ledcade {

inline constexpr std::string_view kDefaultMachine = "cabinet";

[[nodiscard]] std::vector<Description> built_in_machines();

// By a built-in machine's name, or the path of a machine.toml or its folder. Throws InputError.
[[nodiscard]] Description find_machine(const std::string& name_or_path);

}  // namespace ledcade
