// What a machine.toml may say about a part besides its kind.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace ledcade {

// A length of time, which is written with its unit.
struct Option {
  std::string_view name;
  std::int64_t usual;
  std::int64_t highest;
};

// Each of a kind's options, by name.
using Options = std::map<std::string_view, std::int64_t>;

}  // namespace ledcade
