#include "emu/ui/input/player_input.hpp"

#include <algorithm>
#include <cstdlib>

#include "emu/core/text.hpp"

namespace ledcade::ui {
namespace {

constexpr int kTiltOfKey = kFullScale * 6 / 10;
// In pause or slow motion, no long queue of taps builds up.
constexpr int kMostChangesDue = 5;

}  // namespace

void PlayerInput::press(Source source, std::string_view name) {
  if (held_.emplace(source, to_lower(name)).second) follow(held_[source]);
}

void PlayerInput::release(Source source) {
  if (const auto entry = held_.extract(source)) follow(entry.mapped());
}

void PlayerInput::release_all() {
  while (!held_.empty()) release(held_.begin()->first);
  set_analogue({}, {});
}

void PlayerInput::set_analogue(Axes stick, Axes tilt) {
  stick_ = stick;
  tilt_ = tilt;
}

Controls PlayerInput::controls_at(Time now, std::span<const Control> offered, Controls controls) {
  for (auto& [name, entry] : switches_) {
    // Time may also have been turned back.
    if (entry.changes_due == 0 || std::abs(now - entry.changed_at) < kShortestHold) continue;
    entry = {!entry.shown, now, entry.changes_due - 1};
  }
  controls.stick = stick_;
  controls.tilt = tilt_;
  for (const Control& control : offered) {
    if (control.is_pressed() && control.place != Control::Place::Typing)
      controls.set(control, shows(control.name) ? 1 : 0);
  }
  for (std::size_t n = 0; n < controls.buttons.size(); ++n)
    controls.buttons[n] = shows(kButtonNames[n]);
  const auto lean = [&](Action action) {
    return shows(kActions[static_cast<std::size_t>(action)].key) ? kTiltOfKey : 0;
  };
  controls.tilt.x += lean(Action::TiltRight) - lean(Action::TiltLeft);
  controls.tilt.y += lean(Action::TiltUp) - lean(Action::TiltDown);
  return controls;
}

bool PlayerInput::shows(std::string_view name) const {
  const auto found = switches_.find(to_lower(name));
  return found != switches_.end() && found->second.shown;
}

void PlayerInput::follow(const std::string& name) {
  const bool down =
      std::ranges::any_of(held_, [&](const auto& held) { return held.second == name; });
  Switch& entry = switches_[name];
  const bool down_once_shown = entry.shown != (entry.changes_due % 2 == 1);
  if (down != down_once_shown) entry.changes_due += entry.changes_due < kMostChangesDue ? 1 : -1;
}

}  // namespace ledcade::ui
