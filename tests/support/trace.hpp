#pragma once

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/scratch.hpp"

namespace ledcade::test {

// One bus's lines of a --trace file.
inline std::vector<nlohmann::json> read_trace(const std::string& path, const std::string& bus) {
  std::vector<nlohmann::json> lines;
  std::istringstream stream(read_file(path));
  for (std::string line; std::getline(stream, line);) {
    if (const auto parsed = nlohmann::json::parse(line); parsed["bus"] == bus)
      lines.push_back(parsed);
  }
  return lines;
}

}  // namespace ledcade::test
