// What a design's .pcf, .pdc, .ldc or .sdc files, or Tiny Tapeout's info.yaml, say of its ports.
#pragma once

#include <set>

#include "emu/init/tree.hpp"

namespace ledcade::init {

// A port's bit is named as in Verilog: row[2].
struct Constraints {
  [[nodiscard]] bool names_port(const std::string& port) const;

  std::map<std::string, std::string> sites;  // the package's pins
  std::set<std::string> pulled_up;
  std::map<std::string, double> hertz;
};

// From the files in `folder` that are nearest to `top_file`.
[[nodiscard]] Constraints read_constraints(const Tree& tree, const Path& top_file,
                                           const Path& folder);

}  // namespace ledcade::init
