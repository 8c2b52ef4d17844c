#pragma once

#include <sstream>

#include "emu/core/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace ledcade::test {

// The annotations' texts, in small letters.
inline std::vector<std::string> decode_with_sigrok(const std::string& vcd,
                                                   const std::string& decoder,
                                                   const std::string& annotations) {
  const Outcome outcome = run({"sigrok-cli", "-I", "vcd:downsample=20:compress=1000", "-i", vcd,
                               "-P", decoder, "-A", annotations});
  REQUIRE(outcome.status == 0);
  std::vector<std::string> lines;
  std::istringstream stream(outcome.out);
  for (std::string line; std::getline(stream, line);)
    lines.push_back(to_lower(line.substr(line.find(": ") + 2)));
  return lines;
}

}  // namespace ledcade::test
