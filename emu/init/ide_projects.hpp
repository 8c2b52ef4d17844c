// What the project files of STM32CubeIDE, CubeMX, SEGGER Embedded Studio and PlatformIO say.
#pragma once

#include "emu/init/tree.hpp"

namespace ledcade::init {

struct IdeProject {
  Path file;
  std::string tool;
  Paths folders{};  // whose sources all count
  Paths files{};
  Paths excluded{};  // files and folders
  Paths include{};
  std::vector<std::string> defines{};
  std::vector<std::string> notes{};
};

// The one that says most comes first in each folder. A framework's folders are added to `tree`.
[[nodiscard]] std::vector<IdeProject> find_ide_projects(Tree& tree);

// Of a file of KEY=VALUE lines. A key keeps its first value, which indented lines continue.
[[nodiscard]] std::map<std::string, std::string> read_settings(const Path& file);

}  // namespace ledcade::init
