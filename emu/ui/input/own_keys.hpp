// Keys for the controls that are not a gamepad's. Each has the one that it asks for, or a free one.
#pragma once

#include <SDL_events.h>

#include <vector>

#include "emu/ui/input/bindings.hpp"

namespace ledcade::ui {

struct OwnKey {
  const Control* control;
  SDL_Scancode key;  // SDL_SCANCODE_UNKNOWN once there are none left
};

// Whether a machine with these controls has any use for it.
[[nodiscard]] bool has_action(std::span<const Control> controls, Action action);
// A gamepad's button is among them only if it asks for a key.
[[nodiscard]] std::vector<OwnKey> assign_keys(std::span<const Control> controls,
                                              const Bindings& bindings);
// What is printed on that key in the user's layout, if the font can show it.
[[nodiscard]] std::string label_of(SDL_Scancode key);

}  // namespace ledcade::ui
