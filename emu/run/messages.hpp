// What a run has to say. It all goes to standard error, and a window shows it too.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

#include "emu/core/error.hpp"
#include "emu/core/warnings.hpp"

namespace ledcade {

class Messages {
 public:
  // With no `stream`, nothing is printed.
  explicit Messages(std::FILE* stream) : stream_(stream) {}

  void tell(std::string text);
  // Also makes the exit status 1.
  void fail(const std::string& text);
  void warn(const Warning& warning);
  // What a compiler said, as it is. A window does not get it as news.
  void pass_on(const std::string& lines);
  // From the firmware's serial console.
  void print(char character);

  // To standard output.
  void print_result(std::string_view text);
  // On a terminal only, a line that the next one replaces. An empty one clears it.
  void show_progress(const std::string& line);

  [[nodiscard]] Notify notifier() {
    return [this](const std::string& text) { tell(text); };
  }

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] std::size_t warnings() const { return warnings_; }
  // The texts since the last call.
  [[nodiscard]] std::vector<std::string> take_news();

 private:
  std::FILE* stream_;
  bool failed_ = false;
  bool in_console_line_ = false;
  bool showing_progress_ = false;
  std::size_t warnings_ = 0;
  std::vector<std::string> news_;
};

}  // namespace ledcade
