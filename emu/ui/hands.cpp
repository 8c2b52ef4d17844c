#include "emu/ui/hands.hpp"

#include <algorithm>
#include <cstdlib>

namespace ledcade::ui {
namespace {

constexpr int kTiltOfKey = kFullScale * 6 / 10;
// In pause or slow motion, no long queue of taps builds up.
constexpr int kMostChangesDue = 5;

}  // namespace

void Hands::press(Source source, Action action) {
  if (held_.emplace(source, action).second) follow(action);
}

void Hands::release(Source source) {
  if (const auto entry = held_.extract(source)) follow(entry.mapped());
}

void Hands::release_all() {
  while (!held_.empty()) release(held_.begin()->first);
  set_analogue({}, {});
}

void Hands::set_analogue(Axes stick, Axes tilt) {
  stick_ = stick;
  tilt_ = tilt;
}

Controls Hands::controls_at(Time now) {
  for (Switch& entry : switches_) {
    // Time may also have been turned back.
    if (entry.changes_due == 0 || std::abs(now - entry.changed_at) < kShortestHold) continue;
    entry = {!entry.shown, now, entry.changes_due - 1};
  }
  Controls controls{.stick = stick_, .tilt = tilt_};
  for (std::size_t n = 0; n < controls.buttons.size(); ++n)
    controls.buttons[n] = switches_[n].shown;
  const auto lean = [&](Action action) {
    return switches_[static_cast<std::size_t>(action)].shown ? kTiltOfKey : 0;
  };
  controls.tilt.x += lean(Action::TiltRight) - lean(Action::TiltLeft);
  controls.tilt.y += lean(Action::TiltUp) - lean(Action::TiltDown);
  return controls;
}

void Hands::follow(Action action) {
  const bool down =
      std::ranges::any_of(held_, [&](const auto& held) { return held.second == action; });
  Switch& entry = switches_[static_cast<std::size_t>(action)];
  const bool down_once_shown = entry.shown != (entry.changes_due % 2 == 1);
  if (down != down_once_shown) entry.changes_due += entry.changes_due < kMostChangesDue ? 1 : -1;
}

}  // namespace ledcade::ui
