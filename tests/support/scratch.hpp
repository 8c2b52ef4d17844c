#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "emu/core/pinned.hpp"

namespace ledcade::test {

// A temporary folder.
class Scratch : Pinned {
 public:
  Scratch();
  ~Scratch();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] std::string operator/(std::string_view name) const { return folder_ / name; }
  // Returns its path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path folder_;
};

// Empty if there is no such file.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

}  // namespace ledcade::test
