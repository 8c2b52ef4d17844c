// Gives the host's whole keyboard to a part that is typed on: a keyboard or a terminal.
#pragma once

#include <SDL_events.h>

#include <map>

#include "emu/run/runner.hpp"

namespace ledcade::ui {

class Typist {
 public:
  explicit Typist(Runner& runner) : runner_(runner) {}

  // The part's name, or empty. Until the user chooses, it is the first if no key has another use.
  [[nodiscard]] std::string target() const;
  void set_target(std::string part);
  // Each in turn, then none.
  void next_target();

  // True if the part takes it. The function keys, Ctrl+Q, Ctrl+R and Ctrl+O stay the window's.
  bool take_key(const SDL_KeyboardEvent& event);
  void take_text(std::string_view text);
  void release(SDL_Scancode key);
  void release_all();

 private:
  [[nodiscard]] std::vector<std::string> parts() const;
  [[nodiscard]] bool has_keys() const;
  void type(std::string text);
  [[nodiscard]] bool is_live() const { return !runner_.in_past() && !runner_.following_script(); }

  Runner& runner_;
  std::map<std::filesystem::path, std::string> chosen_;  // for each machine
  std::map<SDL_Scancode, Control> held_;
};

}  // namespace ledcade::ui
