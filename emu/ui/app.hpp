// The window, with everything in it.
#pragma once

#include "emu/ui/commands.hpp"
#include "emu/ui/controls_dialog.hpp"
#include "emu/ui/debugger/overlay.hpp"
#include "emu/ui/display_view.hpp"
#include "emu/ui/drop_box.hpp"
#include "emu/ui/gamepads.hpp"
#include "emu/ui/gui.hpp"
#include "emu/ui/notices.hpp"
#include "emu/ui/player.hpp"
#include "emu/ui/studio.hpp"
#include "emu/ui/window.hpp"
#include "emu/ui/workshop.hpp"

namespace ledcade::ui {

class App : Pinned {
 public:
  struct Options {
    Time end = kNever;
    double speed = 1;
    bool debug = false;
    // These override the settings for this run.
    std::optional<Style> style{};
    std::optional<int> quarter_turns{};
    std::optional<Extent> size{};

    std::optional<Workshop::Start> project{};
  };

  // Throws RunError if there is no display.
  App(Debugger& debugger, Recorder& recorder, const Options& options);
  ~App();

  // Takes the events, runs the machine, draws, and waits for the next frame. False once it is over.
  bool take_turn();

  [[nodiscard]] const Studio& studio() const { return studio_; }

 private:
  void follow_files();
  void handle(const SDL_Event& event);
  void handle_key(const SDL_KeyboardEvent& event);
  void carry_out(Command command);
  void draw();
  Area draw_menu();
  [[nodiscard]] std::string status() const;
  [[nodiscard]] std::string title() const;
  void save_settings();
  [[nodiscard]] bool at_rest() const;
  void wait_for_next_turn(HostClock::time_point started);

  Runner& runner_;
  Recorder& recorder_;
  std::vector<Description> machines_;
  Window window_;
  SettingsFile settings_file_;
  Settings settings_;
  Settings saved_settings_;
  View view_;
  Gui gui_;
  Player player_;
  Notices notices_;
  Gamepads gamepads_;
  DisplayView display_;
  ControlsDialog controls_;
  Overlay overlay_;
  Studio studio_;
  DropBox drop_box_{runner_};
  std::optional<Workshop> workshop_;
  HostClock::time_point last_activity_ = HostClock::now();
  HostClock::time_point last_mouse_move_ = HostClock::now();
  HostClock::time_point next_turn_;
  bool quitting_ = false;
};

}  // namespace ledcade::ui
