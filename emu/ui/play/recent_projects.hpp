// The projects that the window has had open. docs/formats.md has the file's format.
#pragma once

#include <vector>

#include "emu/core/stored_file.hpp"

namespace ledcade::ui {

class RecentProjects {
 public:
  explicit RecentProjects(Notify notify);

  // Their machine.toml files, the latest first. One that has gone is left out, but not forgotten.
  [[nodiscard]] std::vector<std::filesystem::path> present() const;
  void note(const std::filesystem::path& file);

 private:
  void load();

  StoredFile file_;
  std::vector<std::filesystem::path> files_;
};

}  // namespace ledcade::ui
