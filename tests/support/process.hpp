#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "emu/host/child_process.hpp"
#include "tests/support/scratch.hpp"

namespace ledcade::test {

inline const std::string kProgram = LEDCADE_BUILD_FOLDER "/ledcade";

struct Outcome {
  int status;  // 128 + the signal, if one killed it
  std::string out;
  std::string err;
};

// A program in the background; one that is still running at the end is stopped.
class Process : Pinned {
 public:
  explicit Process(const CommandLine& command);
  ~Process();

  [[nodiscard]] int id() const { return id_; }
  void signal(int number) const;
  [[nodiscard]] std::string out() const { return read_file(streams_ / "out"); }
  [[nodiscard]] std::string err() const { return read_file(streams_ / "err"); }
  Outcome wait();

 private:
  Scratch streams_;
  int id_ = 0;
};

Outcome run(const CommandLine& command);
// ledcade run cabinet --headless OPTIONS
Outcome run_cabinet(const CommandLine& options);

// Polls until it holds; false after a wait that only a failure takes.
[[nodiscard]] bool eventually(const std::function<bool()>& condition);

}  // namespace ledcade::test
