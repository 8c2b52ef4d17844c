// Lets the user walk to a project's folder, or type its path.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <vector>

#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

class FolderDialog {
 public:
  void open(const std::filesystem::path& folder);
  void close() { open_ = false; }
  [[nodiscard]] bool is_open() const { return open_; }
  // Returns a folder with a machine.toml, once one is chosen.
  [[nodiscard]] std::optional<std::filesystem::path> draw(Area area);

 private:
  struct Entry {
    std::string name;
    bool is_project;
  };

  void go_to(const std::filesystem::path& folder);
  void read_folder();
  [[nodiscard]] std::filesystem::path folder() const;
  // Returns a project that was clicked.
  [[nodiscard]] std::optional<std::filesystem::path> draw_entries();

  bool open_ = false;
  bool wants_focus_ = false;
  std::array<char, 4096> typed_{};
  std::vector<Entry> entries_;
  std::string lack_;  // why this folder cannot be opened; empty if it can
};

}  // namespace ledcade::ui
