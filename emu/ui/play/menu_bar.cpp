#include "emu/ui/play/menu_bar.hpp"

#include <fmt/core.h>

#include "emu/ui/widgets/theme.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {
namespace {

void command_item(MenuChoice& choice, Command command, const char* label, const char* keys,
                  bool ticked = false) {
  if (menu_item(label, keys, ticked)) choice.command = command;
}

template <typename Value>
bool option_item(const std::string& label, Value& current, Value value) {
  const bool chosen = menu_item(label.c_str(), nullptr, current == value);
  if (chosen) current = value;
  return chosen;
}

void machine_menu(const MenuState& state, MenuChoice& choice) {
  state.draw_machines();
  ImGui::Separator();
  command_item(choice, Command::TogglePause, "Pause", "P", state.paused);
  command_item(choice, Command::Reset, "Reset", "Ctrl+R");
  ImGui::Separator();
  command_item(choice, Command::Quit, "Quit", "Ctrl+Q");
}

void speed_menu(Pace& pace) {
  double speed = pace.speed();
  for (const double option : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0}) {
    if (option_item(name_of_speed(option), speed, option)) {
      pace.set_speed(speed);
    }
  }
}

void view_menu(const MenuState& state, View& view, Settings& settings, MenuChoice& choice) {
  // What the command line set is remembered only once it is chosen here.
  if (option_item("Round LEDs", view.style, Style::Leds)) settings.view.style = view.style;
  if (option_item("Flat pixels", view.style, Style::Flat)) settings.view.style = view.style;
  ImGui::Separator();
  constexpr std::array kRotations{"Upright", "Turned right", "Upside down", "Turned left"};
  for (int turns = 0; turns < 4; ++turns) {
    if (option_item(kRotations[turns], view.quarter_turns, turns))
      settings.view.quarter_turns = turns;
  }
  ImGui::Separator();
  submenu("Text size", [&] {
    for (const int zoom : {0, 100, 125, 150, 200, 300}) {
      option_item(zoom == 0 ? "Automatic" : fmt::format("{}%", zoom), settings.zoom, zoom);
    }
  });
  command_item(choice, Command::ToggleFullScreen, "Full screen", "F11", state.full_screen);
}

void sound_menu(const MenuState& state, Settings& settings, MenuChoice& choice) {
  ImGui::SetNextItemWidth(em(10));
  ImGui::SliderInt("Volume", &settings.volume, 0, 100, "%d%%", ImGuiSliderFlags_AlwaysClamp);
  command_item(choice, Command::ToggleMute, "Mute", "M", settings.muted);
  if (state.has_delay_trim) {
    ImGui::SetNextItemWidth(em(10));
    ImGui::SliderInt("Audio delay", &settings.audio_delay, 0, Control::audio_delay().highest,
                     "%d ms", ImGuiSliderFlags_AlwaysClamp);
    hint(
        "If you hear the notes after their beats reach the line,\nraise this to make them sound "
        "earlier");
  }
  if (!state.has_audio) text(kQuiet, "There is no audio device.");
}

void record_menu(const MenuState& state, Settings& settings, MenuChoice& choice) {
  command_item(choice, Command::ToggleRecording,
               state.recording ? "Stop recording" : "Start recording", "F3");
  command_item(choice, Command::Screenshot, "Screenshot", "F12");
  ImGui::BeginDisabled(state.recording);
  ImGui::Separator();
  option_item("MP4", settings.video_format, VideoFormat::Mp4);
  option_item("WebM", settings.video_format, VideoFormat::WebM);
  option_item("GIF", settings.video_format, VideoFormat::Gif);
  ImGui::Separator();
  for (const Extent size : {Extent{640, 360}, {1280, 720}, {1920, 1080}, {1080, 1080}}) {
    option_item(fmt::format("{} x {}", size.width, size.height), settings.framing.size, size);
  }
  ImGui::Separator();
  if (menu_item("With the controller", nullptr, settings.framing.with_controller))
    settings.framing.with_controller = !settings.framing.with_controller;
  if (menu_item("With the debugger", nullptr, settings.framing.with_debugger))
    settings.framing.with_debugger = !settings.framing.with_debugger;
  ImGui::EndDisabled();
}

}  // namespace

MenuChoice draw_menu_bar(const MenuState& state, View& view, Settings& settings, Pace& pace) {
  MenuChoice choice;
  if (!ImGui::BeginMainMenuBar()) return choice;
  submenu("Machine", [&] { machine_menu(state, choice); });
  submenu("Speed", [&] { speed_menu(pace); });
  submenu("View", [&] { view_menu(state, view, settings, choice); });
  submenu("Sound", [&] { sound_menu(state, settings, choice); });
  submenu("Record", [&] { record_menu(state, settings, choice); });
  command_item(choice, Command::ToggleControls, "Controls", nullptr);
  command_item(choice, Command::ToggleDebugger, "Debugger", nullptr);

  const float status_start =
      ImGui::GetWindowWidth() - ImGui::CalcTextSize(state.status.c_str()).x - em(1);
  if (status_start > ImGui::GetCursorPosX()) ImGui::SetCursorPosX(status_start);
  text(kAccent, state.status);
  choice.height = ImGui::GetWindowHeight();
  ImGui::EndMainMenuBar();
  return choice;
}

}  // namespace ledcade::ui
