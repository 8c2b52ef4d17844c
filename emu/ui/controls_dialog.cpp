#include "emu/ui/controls_dialog.hpp"

#include <SDL_keyboard.h>
#include <fmt/core.h>

#include "emu/ui/theme.hpp"

namespace ledcade::ui {
namespace {

// What is printed on that key in the user's layout, if the font can show it.
std::string label_of(SDL_Scancode key) {
  constexpr SDL_Keycode kLastLatin = 0xFF;
  const SDL_Keycode symbol = SDL_GetKeyFromScancode(key);
  return symbol > 0 && symbol <= kLastLatin ? SDL_GetKeyName(symbol) : SDL_GetScancodeName(key);
}

// Nothing if the machine has no use for it.
std::optional<ActionInfo> on_machine(std::size_t action, const ControlSet& set) {
  constexpr std::array kButtons{"Up", "Down", "Left", "Right", "Z", "C"};
  constexpr std::array kDrums{"Upper drum", "Lower drum", "Left drum",
                              "Right drum", "Drum Z",     "Drum C"};
  ActionInfo info = kActions[action];
  if (action >= set.keys.size()) return set.tilt ? std::optional(info) : std::nullopt;
  if (set.nunchuk) return info;
  if (set.keys[action] == ControlSet::Key::None) return std::nullopt;
  info.label = set.keys[action] == ControlSet::Key::Drum ? kDrums[action] : kButtons[action];
  if (set.has_drums() && Action(action) == Action::Left) info.on_gamepad = "X, or left shoulder";
  if (set.has_drums() && Action(action) == Action::Right)
    info.on_gamepad = "A, B, or right shoulder";
  return info;
}

}  // namespace

void ControlsDialog::set_open(bool open) {
  open_ = open;
  waiting_.reset();
  if (!open) settings_.controls_seen = true;
}

bool ControlsDialog::take_key(SDL_Scancode key) {
  if (!waiting_) return false;
  const bool clearing = key == SDL_SCANCODE_DELETE;
  if (clearing || Bindings::may_bind(key)) {
    settings_.bindings.bind(waiting_->action, waiting_->index,
                            clearing ? SDL_SCANCODE_UNKNOWN : key);
  }
  waiting_.reset();
  return true;
}

void ControlsDialog::draw(Area area, const ControlSet& set) {
  if (!open_) return;
  ImGui::GetBackgroundDrawList()->AddRectFilled(area.corner, area.at(1, 1), IM_COL32(0, 0, 0, 130));
  ImGui::SetNextWindowPos(area.at(0.5F, 0.5F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({0, 0}, area.size);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(1.4F), em(1)});
  ImGui::Begin("Controls", nullptr, kFixedWindow | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::PopStyleVar();
  {
    const UsingFont heading(Font::Heading);
    text(kAccent, "Controls");
  }
  if (waiting_) {
    text(kAccent, "Press the new key. Delete clears it, and Esc keeps it.");
  } else {
    text(kQuiet, fmt::format("Your keyboard or gamepad is the {}. Click a key to change it.",
                             set.nunchuk ? "Wii Nunchuk" : "machine's controls"));
  }
  draw_table(set);
  ImGui::SetNextItemWidth(em(12));
  ImGui::SliderInt("Gamepad dead zone", &settings_.dead_zone, 0, Settings::kLargestDeadZone, "%d%%",
                   ImGuiSliderFlags_AlwaysClamp);
  ImGui::Separator();
  text(kQuiet, "P pause   F1 debugger   F2 controls   F3 record   F11 full screen");
  ImGui::Spacing();
  if (ImGui::Button("Play (Enter)", {em(9), 0})) set_open(false);
  ImGui::SameLine();
  if (ImGui::Button("Restore the default keys")) settings_.bindings = {};
  ImGui::End();
}

void ControlsDialog::draw_table(const ControlSet& set) {
  if (!ImGui::BeginTable("keys", 4, ImGuiTableFlags_SizingFixedFit)) return;
  for (std::size_t action = 0; action < kActions.size(); ++action) {
    const std::optional<ActionInfo> info = on_machine(action, set);
    if (!info) continue;
    ImGui::TableNextColumn();
    ImGui::AlignTextToFramePadding();
    text(info->label);
    for (std::size_t index = 0; index < Bindings::kKeysPerAction; ++index) {
      ImGui::TableNextColumn();
      draw_key({action, index});
    }
    ImGui::TableNextColumn();
    text(kQuiet, info->on_gamepad);
  }
  ImGui::EndTable();
}

void ControlsDialog::draw_key(Slot slot) {
  const SDL_Scancode key = settings_.bindings.keys(slot.action)[slot.index];
  const std::string label =
      fmt::format("{} ###{}.{}", waiting_ == slot ? "..." : label_of(key), slot.action, slot.index);
  if (ImGui::Button(label.c_str(), {em(6.5F), 0})) waiting_ = slot;
}

}  // namespace ledcade::ui
