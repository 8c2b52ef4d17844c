// A project in the window: it reloads each good build, and shows why any other has failed.
#pragma once

#include "emu/project/rebuilder.hpp"
#include "emu/run/runner.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

class ProjectReloader {
 public:
  struct Start {
    Description project;
    Build::Outcome outcome;
    Build::Options options;
  };

  ProjectReloader(Runner& runner, const Start& start);
  // Builds it, and switches to it once that has worked.
  ProjectReloader(Runner& runner, const Description& project);
  // The user has chosen another machine meanwhile.
  void stay_away() { awaited_ = false; }

  // True if there is anything new to show.
  bool keep_up();
  void draw(Area area);

  // Its last good build; nothing until there has been one.
  [[nodiscard]] const std::optional<Description>& built() const { return built_; }
  [[nodiscard]] bool is_running() const {
    return runner_.machine().description().file == rebuilder_.file();
  }
  [[nodiscard]] Rebuilder& rebuilder() { return rebuilder_; }
  // For the menu bar; empty if all is well.
  [[nodiscard]] std::string status() const;

 private:
  void take(const Build::Outcome& outcome);
  void watch_data_files();

  Runner& runner_;
  Rebuilder rebuilder_;
  std::optional<Description> built_;
  std::string errors_;
  bool hidden_ = false;
  bool awaited_ = false;
};

}  // namespace ledcade::ui
