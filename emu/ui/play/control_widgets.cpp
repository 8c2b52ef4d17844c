#include "emu/ui/play/control_widgets.hpp"

#include <fmt/core.h>

#include <cmath>

#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {
namespace {

constexpr int kStepsOfKnob = 20;
// In ems.
constexpr float kSliderWidth = 8;
constexpr float kKeySide = 1.9F;

constexpr PlayerInput::Source kMouse = -1;

void set_now(Runner& runner, const Control& control, int value) {
  runner.intervene(
      Controls(runner.replayable().controls()).set(control, std::clamp(value, 0, control.highest)));
}

// The main key with the same digit as one of the numeric pad.
SDL_Scancode digit_of(SDL_Scancode key) {
  return key < SDL_SCANCODE_KP_1 || key > SDL_SCANCODE_KP_0
             ? SDL_SCANCODE_UNKNOWN
             : static_cast<SDL_Scancode>(key - SDL_SCANCODE_KP_1 + SDL_SCANCODE_1);
}

}  // namespace

void draw_setting(Runner& runner, const Control& control, const std::string& label) {
  const int value = runner.replayable().controls().value(control);
  if (control.type == Control::Type::Switch) {
    if (bool on = value != 0; checkbox(label.c_str(), &on)) set_now(runner, control, on ? 1 : 0);
    return;
  }
  float amount = static_cast<float>(value) / kFullScale;
  ImGui::SetNextItemWidth(
      em(control.place == Control::Place::Keys ? kSliderWidth : 2 * kSliderWidth));
  const bool moved = ImGui::SliderFloat(
      label.c_str(), &amount, 0, static_cast<float>(control.highest) / kFullScale,
      ("%.2f " + control.unit).c_str(), ImGuiSliderFlags_AlwaysClamp);
  if (labelled(label, moved))
    set_now(runner, control, static_cast<int>(std::lround(amount * kFullScale)));
}

bool has_control_bar(std::span<const Control> controls) {
  return std::ranges::any_of(controls, [](const Control& control) {
    return control.type == Control::Type::Text ||
           (control.place == Control::Place::Keys && !control.on_gamepad());
  });
}

bool ControlBar::take_key(const SDL_KeyboardEvent& event) {
  bool taken = false;
  for (const auto [control, key] : assign_keys(runner_.machine().controls(), bindings_)) {
    const bool is_twin = !control->part.empty() && key == digit_of(event.keysym.scancode);
    if ((key != event.keysym.scancode && !is_twin) || key == SDL_SCANCODE_UNKNOWN) continue;
    taken = true;
    const int value = runner_.replayable().controls().value(*control);
    if (control->type == Control::Type::Knob) {
      const int step = control->highest / kStepsOfKnob;
      set_now(runner_, *control, value + ((event.keysym.mod & KMOD_SHIFT) != 0 ? -step : step));
    } else if (control->is_pressed()) {
      input_.press(event.keysym.scancode, control->name);
    } else if (event.repeat == 0) {
      set_now(runner_, *control, 1 - value);
    }
  }
  return taken;
}

Area ControlBar::draw(Area area) {
  const std::span<const Control> controls = runner_.machine().controls();
  if (!has_control_bar(controls)) return area;
  const std::vector<OwnKey> keys = assign_keys(controls, bindings_);
  const float height = std::min(std::max(height_, em(2)), area.size.y / 2);
  ImGui::SetNextWindowPos({area.corner.x, area.at(0, 1).y - height});
  ImGui::SetNextWindowSize({area.size.x, height});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("controls", nullptr, kFixedWindow | ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PopStyleVar();
  bool first = true;
  std::string keypad;
  for (const Control& control : controls) {
    if (control.type == Control::Type::Text) {
      draw_typing_box(control, std::exchange(first, false));
    } else if (control.place != Control::Place::Keys ||
               (control.on_gamepad() && !control.is_pressed())) {
      continue;
    } else if (control.part.empty()) {
      draw_control(control, keys, std::exchange(first, false));
    } else if (std::exchange(keypad, control.part) != control.part) {
      if (!std::exchange(first, false)) same_line_if_room(em(5 * kKeySide));
      draw_keypad(keypad, keys);
    }
  }
  height_ =
      ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y + ImGui::GetStyle().WindowPadding.y;
  ImGui::End();
  return {area.corner, {area.size.x, area.size.y - height}};
}

void ControlBar::draw_control(const Control& control, std::span<const OwnKey> keys, bool first) {
  const std::string key = key_of(control, keys);
  const std::string label = key.empty() ? control.name : fmt::format("{} [{}]", control.name, key);
  const bool is_knob = control.type == Control::Type::Knob;
  if (!first) same_line_if_room(width_of(label) + em(is_knob ? kSliderWidth + 1 : 2.2F));
  if (control.is_pressed()) {
    draw_button(control, label);
  } else {
    draw_setting(runner_, control, label);
  }
  if (is_knob && !key.empty()) hint(fmt::format("{0} turns it up, and Shift+{0} down", key));
}

void ControlBar::draw_keypad(const std::string& part, std::span<const OwnKey> keys) {
  ImGui::BeginGroup();
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em(0.2F), em(0.2F)});
  int row = -1;
  for (const Control& control : runner_.machine().controls()) {
    if (control.part != part) continue;
    if (std::exchange(row, control.row) == control.row) ImGui::SameLine();
    // The space keeps a legend of # apart from the ## that hides the rest.
    draw_button(control, fmt::format(" {} ##{}", control.label, control.name),
                {em(1.2F * kKeySide), em(kKeySide)});
    hint(fmt::format("{} [{}]", control.name, key_of(control, keys)));
  }
  ImGui::PopStyleVar();
  ImGui::EndGroup();
}

void ControlBar::draw_typing_box(const Control& control, bool first) {
  const std::string label = fmt::format("Type on {} [F4]", control.name);
  if (!first) same_line_if_room(width_of(label) + em(2.2F));
  if (bool typing = typist_.target() == control.name; checkbox(label.c_str(), &typing))
    typist_.set_target(typing ? control.name : "");
  hint("It gets all but the function keys, so F5 pauses. Ctrl+V pastes");
}

std::string ControlBar::key_of(const Control& control, std::span<const OwnKey> keys) const {
  const auto own = std::ranges::find(keys, &control, &OwnKey::control);
  return label_of(own != keys.end() ? own->key
                                    : bindings_.keys(static_cast<std::size_t>(
                                          control.button().value_or(Button::Z)))[0]);
}

void ControlBar::draw_button(const Control& control, const std::string& label, ImVec2 size) {
  const bool down = runner_.replayable().controls().value(control) != 0;
  ImGui::PushStyleColor(ImGuiCol_Button,
                        ImGui::GetColorU32(down ? ImGuiCol_ButtonActive : ImGuiCol_Button));
  button(label.c_str(), size);
  ImGui::PopStyleColor();
  if (ImGui::IsItemActivated()) input_.press(kMouse, control.name);
  if (ImGui::IsItemDeactivated()) input_.release(kMouse);
}

}  // namespace ledcade::ui
