// Another program, started without a shell. It is in a process group of its own, so Ctrl-C reaches
// only ledcade, which can then let it finish.
#pragma once

#include <string>
#include <vector>

#include "emu/host/descriptor.hpp"

namespace ledcade {

using CommandLine = std::vector<std::string>;

class ChildProcess {
 public:
  struct Outcome {
    int status = 0;
    int signal = 0;      // that killed it
    std::string output;  // with its standard error

    [[nodiscard]] const char* signal_name() const;
  };

  // Finds it on PATH. `shared` become its descriptors 3, 4 and so on. Throws std::system_error.
  explicit ChildProcess(const CommandLine& command, const std::vector<int>& shared = {});
  ChildProcess(ChildProcess&&) = delete;
  // Kills one that has not been waited for.
  ~ChildProcess();

  Outcome wait();
  // If so, wait() returns at once.
  [[nodiscard]] bool has_ended() const;
  [[nodiscard]] std::string output_so_far() const;
  // Lets it, and what it has started, end in good order.
  void ask_to_end() const;

 private:
  Descriptor output_;
  int id_ = 0;
};

}  // namespace ledcade
