#include "emu/ui/input/bindings.hpp"

#include <SDL_keyboard.h>

#include <algorithm>

namespace ledcade::ui {

bool Bindings::may_bind(SDL_Scancode key) {
  const bool has_name = SDL_GetScancodeFromName(SDL_GetScancodeName(key)) == key;
  return has_name && key != SDL_SCANCODE_UNKNOWN && key != SDL_SCANCODE_ESCAPE &&
         key != SDL_SCANCODE_LCTRL && key != SDL_SCANCODE_RCTRL &&
         (key < SDL_SCANCODE_F1 || key > SDL_SCANCODE_F12);
}

std::optional<Action> Bindings::action_of(SDL_Scancode key) const {
  for (std::size_t action = 0; action < keys_.size() && key != SDL_SCANCODE_UNKNOWN; ++action) {
    if (std::ranges::count(keys_[action], key) > 0) return static_cast<Action>(action);
  }
  return std::nullopt;
}

void Bindings::bind(std::size_t action, std::size_t slot, SDL_Scancode key) {
  for (Keys& keys : keys_) std::ranges::replace(keys, key, SDL_SCANCODE_UNKNOWN);
  keys_[action][slot] = key;
}

}  // namespace ledcade::ui
