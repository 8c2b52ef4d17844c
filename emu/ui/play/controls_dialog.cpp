#include "emu/ui/play/controls_dialog.hpp"

#include <SDL_keyboard.h>
#include <fmt/core.h>

#include "emu/ui/input/own_keys.hpp"
#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {
namespace {

ActionInfo on_machine(std::size_t action, std::span<const Control> controls) {
  constexpr std::array kButtons{"Up", "Down", "Left", "Right", "Z", "C"};
  constexpr std::array kDrums{"Upper drum", "Lower drum", "Left drum",
                              "Right drum", "Drum Z",     "Drum C"};
  ActionInfo info = kActions[action];
  if (action >= kButtons.size() || find_control(controls, Control::Type::Stick) != nullptr)
    return info;
  const bool is_drum = find_control(controls, kButtonNames[action])->type == Control::Type::Drum;
  info.label = is_drum ? kDrums[action] : kButtons[action];
  if (is_drum && Action(action) == Action::Left) info.on_gamepad = "X, or left shoulder";
  if (is_drum && Action(action) == Action::Right) info.on_gamepad = "A, B, or right shoulder";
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

void ControlsDialog::draw(Area area, std::span<const Control> controls) {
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
    const Control* stick = find_control(controls, Control::Type::Stick);
    text(kQuiet, fmt::format("Your keyboard or gamepad is the {}. Click a key to change it.",
                             stick != nullptr ? stick->label : "machine's controls"));
  }
  draw_table(controls);
  ImGui::SetNextItemWidth(em(12));
  ImGui::SliderInt("Gamepad dead zone", &settings_.dead_zone, 0, Settings::kLargestDeadZone, "%d%%",
                   ImGuiSliderFlags_AlwaysClamp);
  ImGui::Separator();
  text(kQuiet, "P pause   F1 debugger   F2 controls   F3 record   F11 full screen");
  ImGui::Spacing();
  if (button("Play (Enter)", {em(9), 0})) set_open(false);
  ImGui::SameLine();
  if (button("Restore the default keys")) settings_.bindings = {};
  ImGui::End();
}

void ControlsDialog::draw_table(std::span<const Control> controls) {
  if (!ImGui::BeginTable("keys", 4, ImGuiTableFlags_SizingFixedFit)) return;
  for (std::size_t action = 0; action < kActions.size(); ++action) {
    if (!has_action(controls, static_cast<Action>(action))) continue;
    const ActionInfo info = on_machine(action, controls);
    ImGui::TableNextColumn();
    ImGui::AlignTextToFramePadding();
    text(info.label);
    for (std::size_t index = 0; index < Bindings::kKeysPerAction; ++index) {
      ImGui::TableNextColumn();
      draw_key({action, index});
    }
    ImGui::TableNextColumn();
    text(kQuiet, info.on_gamepad);
  }
  for (const auto [control, key] : assign_keys(controls, settings_.bindings)) {
    if (!control->part.empty()) continue;
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    text(control->name);
    ImGui::TableNextColumn();
    text(kAccent, label_of(key));
    hint("Its part's \"key\" in machine.toml changes it");
  }
  ImGui::EndTable();
}

void ControlsDialog::draw_key(Slot slot) {
  const SDL_Scancode key = settings_.bindings.keys(slot.action)[slot.index];
  const std::string label =
      fmt::format("{} ###{}.{}", waiting_ == slot ? "..." : label_of(key), slot.action, slot.index);
  if (button(label.c_str(), {em(6.5F), 0})) waiting_ = slot;
  note_item(fmt::format("key {} of {}", slot.index + 1, kActions[slot.action].key));
}

}  // namespace ledcade::ui
