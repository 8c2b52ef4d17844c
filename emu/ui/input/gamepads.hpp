#pragma once

#include <map>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/ui/input/player_input.hpp"
#include "emu/ui/platform/sdl.hpp"

namespace ledcade::ui {

// Every gamepad that is plugged in, now or later, works the one controller.
class Gamepads : Pinned {
 public:
  Gamepads(PlayerInput& input, Notify notify) : input_(input), notify_(std::move(notify)) {}

  // `dead_zone` is in percent of a stick's travel.
  void handle(const SDL_Event& event, int dead_zone, bool drumming);

 private:
  void add(int device);
  void remove(SDL_JoystickID id);
  void set_button(SDL_JoystickID id, int button, bool down);
  void read_sticks(int dead_zone);

  Subsystem subsystem_{SDL_INIT_GAMECONTROLLER};
  PlayerInput& input_;
  Notify notify_;
  bool drumming_ = false;
  std::map<SDL_JoystickID, SdlPointer<SDL_GameController>> pads_;
};

}  // namespace ledcade::ui
