// Builds a project again whenever one of its files is saved. It never waits.
#pragma once

#include <chrono>
#include <set>

#include "emu/core/file_watch.hpp"
#include "emu/project/build.hpp"

namespace ledcade {

class Rebuilder {
 public:
  // After its first build, which has had this outcome.
  Rebuilder(Description project, const Build::Outcome& first, Build::Options options);

  // Call it often. It returns a build that has just ended; one that could not start has failed.
  [[nodiscard]] std::optional<Build::Outcome> poll();
  void build_again() { build_due_ = true; }
  // Files that the running machine has read.
  void also_watch(const FileWatch::Paths& paths);

  [[nodiscard]] const std::filesystem::path& file() const { return project_.file; }
  [[nodiscard]] bool all_signals() const { return options_.all_signals; }
  void set_all_signals(bool wanted);
  // Empty unless it is building.
  [[nodiscard]] std::string status() const;

 private:
  [[nodiscard]] bool has_been_saved();

  Description project_;
  Build::Options options_;
  bool build_due_ = false;
  std::optional<Build> build_;
  FileWatch watch_;
  FileWatch::Paths matching_;
  std::set<std::filesystem::path> others_;
  std::chrono::steady_clock::time_point next_look_;
};

}  // namespace ledcade
