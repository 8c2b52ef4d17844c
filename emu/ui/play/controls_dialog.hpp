#pragma once

#include "emu/ui/settings.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {

// Shows the controls, and lets the player change a key.
class ControlsDialog {
 public:
  // It opens by itself for someone who is `about_to_play` for the first time.
  ControlsDialog(Settings& settings, bool about_to_play)
      : settings_(settings), open_(about_to_play && !settings.controls_seen) {}

  [[nodiscard]] bool is_open() const { return open_; }
  void set_open(bool open);

  // True if it was waiting for a key, and has taken this one.
  bool take_key(SDL_Scancode key);

  void draw(Area area, std::span<const Control> controls);

 private:
  struct Slot {
    std::size_t action;
    std::size_t index;

    bool operator==(const Slot&) const = default;
  };

  void draw_table(std::span<const Control> controls);
  void draw_key(Slot slot);

  Settings& settings_;
  bool open_;
  std::optional<Slot> waiting_;
};

}  // namespace ledcade::ui
