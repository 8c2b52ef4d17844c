// Each of our parsers, for the property tests and the fuzzer.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace ledcade::test {

struct Reader {
  std::string_view name;
  std::vector<std::string> samples;
  void (*read)(const std::string& path);

  // Whether it takes a file of these bytes. Throws std::logic_error if what it makes of them is
  // unsound, or if it refuses them without naming the file.
  [[nodiscard]] bool accepts(std::string_view bytes) const;
};

[[nodiscard]] std::span<const Reader> readers();

}  // namespace ledcade::test
