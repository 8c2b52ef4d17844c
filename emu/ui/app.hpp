// The window, with everything in it.
#pragma once

#include "emu/ui/debugger/overlay.hpp"
#include "emu/ui/input/commands.hpp"
#include "emu/ui/input/drop_box.hpp"
#include "emu/ui/input/gamepads.hpp"
#include "emu/ui/platform/gui.hpp"
#include "emu/ui/platform/window.hpp"
#include "emu/ui/play/control_widgets.hpp"
#include "emu/ui/play/controls_dialog.hpp"
#include "emu/ui/play/display_view.hpp"
#include "emu/ui/play/machine_chooser.hpp"
#include "emu/ui/play/picture_taker.hpp"
#include "emu/ui/play/player.hpp"
#include "emu/ui/widgets/notices.hpp"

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

    std::optional<ProjectReloader::Start> project{};
  };

  // Throws RunError if there is no display.
  App(Debugger& debugger, Recorder& recorder, const Options& options);
  ~App();

  // Takes the events, runs the machine, draws, and waits for the next frame. False once it is over.
  bool take_turn();

  [[nodiscard]] const PictureTaker& picture_taker() const { return picture_taker_; }

 private:
  void follow_files();
  void handle(const SDL_Event& event);
  void handle_key(const SDL_KeyboardEvent& event);
  void take_drop(const std::filesystem::path& path);
  void carry_out(Command command);
  void draw();
  Area draw_menu();
  [[nodiscard]] std::string status();
  [[nodiscard]] std::string title() const;
  void save_settings();
  [[nodiscard]] bool at_rest() const;
  void wait_for_next_turn(HostClock::time_point started);

  Runner& runner_;
  Recorder& recorder_;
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
  Typist typist_{runner_};
  ControlBar control_bar_{runner_, player_.input(), typist_, settings_.bindings};
  Overlay overlay_;
  PictureTaker picture_taker_;
  DropBox drop_box_{runner_};
  MachineChooser machines_;
  HostClock::time_point last_activity_ = HostClock::now();
  HostClock::time_point last_mouse_move_ = HostClock::now();
  HostClock::time_point next_turn_;
  bool quitting_ = false;
};

}  // namespace ledcade::ui
