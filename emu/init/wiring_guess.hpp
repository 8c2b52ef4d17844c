// Wires the pins whose names are plain.
#pragma once

#include "emu/init/leads.hpp"

namespace ledcade::init {

struct GuessedPart {
  std::string name;
  std::string kind;
  std::vector<std::string> options{};  // as in TOML: width = 64
  std::string advice{};
};

struct GuessedWiring {
  std::vector<std::string> wires;
  std::vector<GuessedPart> parts;
};

// `code` is all of the project's own sources. It marks the leads that it wires.
[[nodiscard]] GuessedWiring guess_wiring(Leads& leads, const std::string& code,
                                         const Constraints& constraints);

}  // namespace ledcade::init
