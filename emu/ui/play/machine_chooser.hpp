// The machines that the window can switch to: ours, the examples, and any project.
#pragma once

#include "emu/ui/play/folder_dialog.hpp"
#include "emu/ui/play/project_reloader.hpp"
#include "emu/ui/play/recent_projects.hpp"

namespace ledcade::ui {

class MachineChooser : Pinned {
 public:
  MachineChooser(Runner& runner, const std::optional<ProjectReloader::Start>& project);

  // Of the Machine menu.
  void draw_items();
  void draw_dialogs(Area area);
  void ask_for_project();
  // A folder or its machine.toml. The present machine runs on until the project is built.
  void open(const std::filesystem::path& path);

  // Of the last project that was opened; null before any.
  [[nodiscard]] ProjectReloader* reloader() { return reloader_.get(); }
  [[nodiscard]] FolderDialog& dialog() { return dialog_; }

 private:
  void draw_item(const Description& machine);
  void draw_recent();
  void remember(const Description& project);

  Runner& runner_;
  std::vector<Description> built_in_;
  std::optional<std::vector<Description>> examples_;  // read when they are first shown
  std::optional<Description> prebuilt_;               // a machine of modules, from the command line
  RecentProjects recent_;
  FolderDialog dialog_;
  std::unique_ptr<ProjectReloader> reloader_;
};

}  // namespace ledcade::ui
