#include "emu/ui/input/gamepads.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ledcade::ui {
namespace {

// The triggers count as two more buttons.
constexpr int kLeftTrigger = SDL_CONTROLLER_BUTTON_MAX;
constexpr int kRightTrigger = kLeftTrigger + 1;
constexpr double kFullTravel = SDL_JOYSTICK_AXIS_MAX;

std::optional<Action> action_of(int button) {
  switch (button) {
    case SDL_CONTROLLER_BUTTON_DPAD_UP: return Action::Up;
    case SDL_CONTROLLER_BUTTON_DPAD_DOWN: return Action::Down;
    case SDL_CONTROLLER_BUTTON_DPAD_LEFT: return Action::Left;
    case SDL_CONTROLLER_BUTTON_DPAD_RIGHT: return Action::Right;
    case SDL_CONTROLLER_BUTTON_A:
    case SDL_CONTROLLER_BUTTON_RIGHTSHOULDER:
    case kRightTrigger: return Action::Z;
    case SDL_CONTROLLER_BUTTON_B:
    case SDL_CONTROLLER_BUTTON_LEFTSHOULDER:
    case kLeftTrigger: return Action::C;
    default: return std::nullopt;
  }
}

// Each hand has a drum.
std::optional<Action> drum_of(int button) {
  switch (button) {
    case SDL_CONTROLLER_BUTTON_X:
    case SDL_CONTROLLER_BUTTON_LEFTSHOULDER:
    case kLeftTrigger: return Action::Left;
    case SDL_CONTROLLER_BUTTON_A:
    case SDL_CONTROLLER_BUTTON_B:
    case SDL_CONTROLLER_BUTTON_RIGHTSHOULDER:
    case kRightTrigger: return Action::Right;
    default: return action_of(button);
  }
}

// Beyond the round dead zone, the stick starts again from nothing.
Axes read_stick(SDL_GameController* pad, SDL_GameControllerAxis across, SDL_GameControllerAxis down,
                int dead_zone) {
  const double x = SDL_GameControllerGetAxis(pad, across) / kFullTravel;
  const double y = -SDL_GameControllerGetAxis(pad, down) / kFullTravel;
  const double travel = std::hypot(x, y);
  const double dead = dead_zone / 100.0;
  if (travel <= dead) return {};
  const auto scaled = [&](double part) {
    const double share = part / travel * (travel - dead) / (1 - dead);
    return static_cast<int>(std::lround(std::clamp(share, -1.0, 1.0) * kFullScale));
  };
  return {scaled(x), scaled(y)};
}

}  // namespace

void Gamepads::handle(const SDL_Event& event, int dead_zone, bool drumming) {
  drumming_ = drumming;
  switch (event.type) {
    case SDL_CONTROLLERDEVICEADDED: add(event.cdevice.which); break;
    case SDL_CONTROLLERDEVICEREMOVED:
      remove(event.cdevice.which);
      read_sticks(dead_zone);
      break;
    case SDL_CONTROLLERBUTTONDOWN:
    case SDL_CONTROLLERBUTTONUP:
      set_button(event.cbutton.which, event.cbutton.button, event.cbutton.state == SDL_PRESSED);
      break;
    case SDL_CONTROLLERAXISMOTION:
      if (event.caxis.axis >= SDL_CONTROLLER_AXIS_TRIGGERLEFT) {
        set_button(event.caxis.which,
                   kLeftTrigger + event.caxis.axis - SDL_CONTROLLER_AXIS_TRIGGERLEFT,
                   event.caxis.value > kFullTravel * 0.6);
      } else {
        read_sticks(dead_zone);
      }
      break;
    default: break;
  }
}

void Gamepads::add(int device) {
  SdlPointer<SDL_GameController> pad(SDL_GameControllerOpen(device));
  if (!pad) return;
  const char* name = SDL_GameControllerName(pad.get());
  if (pads_.emplace(SDL_JoystickGetDeviceInstanceID(device), std::move(pad)).second) {
    notify_(std::string("Gamepad connected: ") + (name != nullptr ? name : "no name"));
  }
}

void Gamepads::remove(SDL_JoystickID id) {
  if (pads_.erase(id) == 0) return;
  for (int button = 0; button <= kRightTrigger; ++button) set_button(id, button, false);
  notify_("Gamepad disconnected");
}

void Gamepads::set_button(SDL_JoystickID id, int button, bool down) {
  const PlayerInput::Source source = (PlayerInput::Source{id} + 1) * SDL_NUM_SCANCODES + button;
  if (const std::optional<Action> action = drumming_ ? drum_of(button) : action_of(button);
      action && down) {
    input_.press(source, *action);
  } else {
    input_.release(source);
  }
}

void Gamepads::read_sticks(int dead_zone) {
  Axes stick;
  Axes tilt;
  for (const auto& [id, pad] : pads_) {
    if (stick == Axes{}) {
      stick =
          read_stick(pad.get(), SDL_CONTROLLER_AXIS_LEFTX, SDL_CONTROLLER_AXIS_LEFTY, dead_zone);
    }
    if (tilt == Axes{}) {
      tilt =
          read_stick(pad.get(), SDL_CONTROLLER_AXIS_RIGHTX, SDL_CONTROLLER_AXIS_RIGHTY, dead_zone);
    }
  }
  input_.set_analogue(stick, tilt);
}

}  // namespace ledcade::ui
