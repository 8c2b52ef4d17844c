// Finding machines.
#pragma once

#include <vector>

#include "emu/machine/description.hpp"

namespace ledcade {

inline constexpr std::string_view kDefaultMachine = "cabinet";

// It has machines/, support/ and examples/: the program's own folder, or lib/ledcade once
// installed.
[[nodiscard]] std::filesystem::path resource_folder();

[[nodiscard]] std::filesystem::path examples_folder();

[[nodiscard]] std::vector<Description> built_in_machines();
[[nodiscard]] std::vector<Description> example_projects();

// By a built-in machine's name, or the path of a machine.toml or its folder. Throws InputError.
[[nodiscard]] Description find_machine(const std::string& name_or_path);

}  // namespace ledcade
