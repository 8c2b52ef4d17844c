// Puts dropped files on the machine's card, and again whenever they are saved. So it does with the
// animations in a folder that was given as the card.
#pragma once

#include <chrono>

#include "emu/core/file_watch.hpp"
#include "emu/run/runner.hpp"

namespace ledcade::ui {

class DropBox {
 public:
  explicit DropBox(Runner& runner);

  // A machine with no card gives way to a built-in one that has. False, after a message, if it
  // cannot be read.
  bool drop(const std::filesystem::path& path);
  // True if any file has been saved.
  bool look_for_saves();

 private:
  [[nodiscard]] FileWatch::Paths watched() const;
  bool put_on_card(const std::filesystem::path& path);

  Runner& runner_;
  FileWatch watch_;
  FileWatch::Paths dropped_;
  std::chrono::steady_clock::time_point next_look_;
};

}  // namespace ledcade::ui
