#include "emu/parts/controls.hpp"

#include <algorithm>
#include <vector>

#include "emu/core/text.hpp"

namespace ledcade {

int upward_share(Axes tilt) {
  const int square = kFullScale * kFullScale - tilt.x * tilt.x - tilt.y * tilt.y;
  int root = 0;
  for (int step = 512; step > 0; step /= 2) {
    if ((root + step) * (root + step) <= square) root += step;
  }
  return root;
}

Control Control::stick(std::string label) {
  return {.type = Type::Stick, .name = "stick", .label = std::move(label), .highest = kFullScale};
}

Control Control::tilt() {
  return {.type = Type::Tilt, .name = "tilt", .highest = 2 * kFullScale};
}

Control Control::text(std::string part_name) {
  return {.type = Type::Text, .name = std::move(part_name), .place = Place::Typing};
}

Control Control::unplugged(std::string label) {
  return {Type::Switch, "unplugged", std::move(label), Place::Debugger};
}

Control Control::audio_delay() {
  return {Type::Knob, "delay", "Audio delay", Place::Settings, "", 0, 300, "seconds"};
}

std::optional<Button> Control::button() const {
  return is_pressed() ? find_name<Button>(kButtonNames, name) : std::nullopt;
}

const Control* find_control(std::span<const Control> controls, std::string_view name) {
  const auto found = std::ranges::find_if(
      controls, [&](const Control& control) { return equal_ignoring_case(control.name, name); });
  return found == controls.end() ? nullptr : &*found;
}

const Control* find_control(std::span<const Control> controls, Control::Type type) {
  const auto found = std::ranges::find(controls, type, &Control::type);
  return found == controls.end() ? nullptr : &*found;
}

Axes Controls::stick_position() const {
  const auto axis = [&](int analogue, Button positive, Button negative) {
    if (held(positive) == held(negative)) return analogue;
    return held(positive) ? kFullScale : -kFullScale;
  };
  return {axis(stick.x, Button::Right, Button::Left), axis(stick.y, Button::Up, Button::Down)};
}

int Controls::value(const Control& control) const {
  if (const std::optional<Button> button = control.button()) {
    const std::array pushes{stick.y, -stick.y, -stick.x, stick.x, 0, 0};
    return held(*button) || pushes[static_cast<std::size_t>(*button)] > kFullScale * 6 / 10 ? 1 : 0;
  }
  // Another machine may have left one of that name.
  const auto found = named.find(to_lower(control.name));
  return found == named.end() ? control.usual : std::min(found->second.value, control.highest);
}

Controls& Controls::set(const Control& control, int value) {
  if (const std::optional<Button> button = control.button()) {
    hold(*button, value != 0);
  } else if (value == control.usual) {
    named.erase(to_lower(control.name));
  } else {
    named[to_lower(control.name)] = {control.type, control.usual, value};
  }
  return *this;
}

void Controls::copy_state(StateCopier& copier) {
  copier.copy(stick);
  copier.copy(tilt);
  copier.copy(buttons);
  std::vector<std::pair<std::string, Setting>> list(named.begin(), named.end());
  copier.copy_size(list);
  for (auto& [name, setting] : list) {
    copier.copy_resizable(name);
    copier.copy(setting);
  }
  named = {list.begin(), list.end()};
}

}  // namespace ledcade
