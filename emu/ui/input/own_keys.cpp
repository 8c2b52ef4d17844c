#include "emu/ui/input/own_keys.hpp"

#include <algorithm>
#include <set>

namespace ledcade::ui {
namespace {

// By what is printed on it, if the layout is known.
SDL_Scancode key_named(const std::string& name) {
  const SDL_Keycode symbol = SDL_GetKeyFromName(name.c_str());
  const SDL_Scancode key =
      symbol != SDLK_UNKNOWN ? SDL_GetScancodeFromKey(symbol) : SDL_SCANCODE_UNKNOWN;
  return key != SDL_SCANCODE_UNKNOWN ? key : SDL_GetScancodeFromName(name.c_str());
}

}  // namespace

bool has_action(std::span<const Control> controls, Action action) {
  if (action >= Action::TiltUp) return find_control(controls, Control::Type::Tilt) != nullptr;
  return std::ranges::count(controls, static_cast<Button>(action), &Control::button) > 0;
}

std::vector<OwnKey> assign_keys(std::span<const Control> controls, const Bindings& bindings) {
  // P pauses, and M mutes.
  std::set<SDL_Scancode> taken{SDL_SCANCODE_UNKNOWN, key_named("p"), key_named("m")};
  for (std::size_t action = 0; action < kActions.size(); ++action) {
    if (has_action(controls, static_cast<Action>(action)))
      taken.insert(bindings.keys(action).begin(), bindings.keys(action).end());
  }
  std::vector<OwnKey> keys;
  for (const Control& control : controls) {
    if (control.place != Control::Place::Keys || (control.on_gamepad() && control.key.empty()))
      continue;
    keys.push_back({&control, key_named(control.key)});
    taken.insert(keys.back().key);
  }
  for (OwnKey& own : keys) {
    // The digit of a name such as key3 tells it apart better than its letters do.
    const std::string& name = own.control->name;
    const std::string wishes = name.substr(name.find_last_not_of("0123456789") + 1) + name +
                               "1234567890qwertyuiopasdfghjklzxcvbnm";
    for (auto letter = wishes.begin(); letter != wishes.end() && own.key == SDL_SCANCODE_UNKNOWN;
         ++letter) {
      if (std::isalnum(static_cast<unsigned char>(*letter)) == 0) continue;
      if (const SDL_Scancode key = key_named({*letter}); taken.insert(key).second) own.key = key;
    }
  }
  return keys;
}

std::string label_of(SDL_Scancode key) {
  constexpr SDL_Keycode kLastLatin = 0xFF;
  const SDL_Keycode symbol = SDL_GetKeyFromScancode(key);
  return symbol > 0 && symbol <= kLastLatin ? SDL_GetKeyName(symbol) : SDL_GetScancodeName(key);
}

}  // namespace ledcade::ui
