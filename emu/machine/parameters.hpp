// The values that a machine.toml gives to its top module's parameters.
#pragma once

#include <string>
#include <vector>

#include "emu/machine/toml_table.hpp"

namespace ledcade {

struct Parameter {
  Cited name;
  std::string literal;   // in Verilog
  std::size_t bits = 0;  // the fewest that hold it; 0 for a real
};

// Throws InputError.
[[nodiscard]] std::vector<Parameter> read_parameters(const TomlTable& table);

}  // namespace ledcade
