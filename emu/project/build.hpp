// One build of a project, by ninja, in a cache outside its sources.
#pragma once

#include <optional>

#include "emu/host/child_process.hpp"
#include "emu/project/build_file.hpp"

namespace ledcade {

class Build : Pinned {
 public:
  struct Options {
    bool all_signals = false;  // Verilator leaves none out, and the design runs slower
    bool verbose = false;      // the compilers' warnings are shown, not only counted
  };

  // Throws InputError, or RunError if it cannot start.
  Build(Description project, Options options);
  ~Build();

  [[nodiscard]] bool has_ended() const { return ninja_->has_ended(); }
  // "3 of 10 steps"; empty until one is done.
  [[nodiscard]] std::string progress() const;

  struct Outcome {
    std::optional<Description> built;           // nothing if it has failed
    std::string said;                           // by the compilers
    std::vector<std::filesystem::path> inputs;  // with the files that they included
  };

  // Waits for the end. Throws RunError.
  [[nodiscard]] Outcome finish();

 private:
  [[nodiscard]] CommandLine ninja_command() const;
  [[nodiscard]] std::vector<std::filesystem::path> list_inputs() const;

  [[nodiscard]] std::string in_short(const std::string& said, bool failed) const;

  Description project_;
  bool verbose_;
  std::filesystem::path cache_;
  BuildFile plan_;
  std::optional<ChildProcess> ninja_;
};

}  // namespace ledcade
