// Ownership of SDL's objects.
#pragma once

#include <SDL.h>

#include <memory>

#include "emu/core/pinned.hpp"

namespace ledcade::ui {

struct SdlDeleter {
  void operator()(SDL_Window* window) const { SDL_DestroyWindow(window); }
  void operator()(SDL_Renderer* renderer) const { SDL_DestroyRenderer(renderer); }
  void operator()(SDL_Surface* surface) const { SDL_FreeSurface(surface); }
  void operator()(SDL_Texture* texture) const { SDL_DestroyTexture(texture); }
  void operator()(SDL_GameController* gamepad) const { SDL_GameControllerClose(gamepad); }
};

template <typename Object>
using SdlPointer = std::unique_ptr<Object, SdlDeleter>;

class Subsystem : Pinned {
 public:
  explicit Subsystem(Uint32 flag) : flag_(flag), running_(SDL_InitSubSystem(flag) == 0) {}
  ~Subsystem() {
    if (running_) SDL_QuitSubSystem(flag_);
  }

  [[nodiscard]] bool running() const { return running_; }

 private:
  Uint32 flag_;
  bool running_;
};

}  // namespace ledcade::ui
