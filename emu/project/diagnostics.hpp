// What the compilers say, made short enough to read.
#pragma once

#include <string>

namespace ledcade {

struct Diagnostics {
  std::string errors;  // each in full, with the lines that lead to it and its notes
  std::size_t warnings = 0;
};

// Of GCC, Clang, the linker and Verilator. What is of no known form counts as an error.
[[nodiscard]] Diagnostics sort_diagnostics(const std::string& said);

// Less the warnings that a pointer does not fit 32 bits, for which GCC has no switch in C++.
[[nodiscard]] std::string without_width_warnings(const std::string& said);

}  // namespace ledcade
