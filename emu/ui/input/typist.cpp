#include "emu/ui/input/typist.hpp"

#include <SDL_clipboard.h>

#include <algorithm>

#include "emu/ui/input/commands.hpp"

namespace ledcade::ui {
namespace {

// As a VT100 sends them. SDL reports the keys that print as text.
std::string bytes_of(SDL_Keysym key) {
  if ((key.mod & KMOD_CTRL) != 0 && key.sym >= SDLK_a && key.sym <= SDLK_z)
    return {static_cast<char>(key.sym - SDLK_a + 1)};
  static const std::map<SDL_Keycode, std::string> special{
      {SDLK_RETURN, "\r"},    {SDLK_KP_ENTER, "\r"}, {SDLK_BACKSPACE, "\b"}, {SDLK_TAB, "\t"},
      {SDLK_ESCAPE, "\x1B"},  {SDLK_DELETE, "\x7F"}, {SDLK_UP, "\x1B[A"},    {SDLK_DOWN, "\x1B[B"},
      {SDLK_RIGHT, "\x1B[C"}, {SDLK_LEFT, "\x1B[D"}, {SDLK_HOME, "\x1B[H"},  {SDLK_END, "\x1B[F"}};
  const auto found = special.find(key.sym);
  return found == special.end() ? "" : found->second;
}

// With each line ended by Enter.
std::string clipboard_text() {
  const std::unique_ptr<char, void (*)(void*)> held(SDL_GetClipboardText(), SDL_free);
  std::string text = held ? held.get() : "";
  std::erase(text, '\r');
  std::ranges::replace(text, '\n', '\r');
  return text;
}

}  // namespace

std::string Typist::target() const {
  const std::vector<std::string> names = parts();
  if (const auto chosen = chosen_.find(runner_.machine().description().file);
      chosen != chosen_.end())
    return std::ranges::count(names, chosen->second) > 0 ? chosen->second : "";
  const bool keys_in_use =
      std::ranges::count(runner_.machine().controls(), Control::Place::Keys, &Control::place) > 0;
  return names.empty() || keys_in_use ? "" : names[0];
}

void Typist::set_target(std::string part) {
  release_all();
  chosen_[runner_.machine().description().file] = std::move(part);
}

void Typist::next_target() {
  std::vector<std::string> names = parts();
  names.emplace_back();
  set_target(names[(std::ranges::find(names, target()) - names.begin() + 1) % names.size()]);
}

bool Typist::take_key(const SDL_KeyboardEvent& event) {
  const SDL_Keysym key = event.keysym;
  const std::string part = target();
  if (part.empty() || command_of(key, true) != Command::None) return false;
  if (key.sym == SDLK_v && (key.mod & KMOD_CTRL) != 0) {
    release_all();
    type(clipboard_text());
  } else if (!has_keys()) {
    type(bytes_of(key));
  } else if (event.repeat == 0 && is_live()) {
    for (const Control& control : runner_.machine().controls()) {
      if (control.part != part || control.usage != key.scancode) continue;
      held_.emplace(key.scancode, control);
      runner_.intervene(Controls(runner_.replayable().controls()).set(control, 1));
    }
  }
  return true;
}

void Typist::take_text(std::string_view text) {
  if (!target().empty() && !has_keys()) type(std::string(text));
}

void Typist::release(SDL_Scancode key) {
  if (const auto held = held_.extract(key); held && is_live())
    runner_.intervene(Controls(runner_.replayable().controls()).set(held.mapped(), 0));
}

void Typist::release_all() {
  while (!held_.empty()) release(held_.begin()->first);
}

std::vector<std::string> Typist::parts() const {
  std::vector<std::string> names;
  for (const Control& control : runner_.machine().controls()) {
    if (control.type == Control::Type::Text) names.push_back(control.name);
  }
  return names;
}

bool Typist::has_keys() const {
  return std::ranges::count(runner_.machine().controls(), target(), &Control::part) > 0;
}

void Typist::type(std::string text) {
  if (!text.empty() && is_live()) runner_.intervene(Typing{target(), std::move(text)});
}

}  // namespace ledcade::ui
