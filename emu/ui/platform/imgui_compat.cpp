#include "emu/ui/platform/imgui_compat.hpp"

#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

namespace ledcade::ui::compat {

void start_platform(SDL_Window* window) {
  // The one start-up whose parameters never changed; it makes no use of OpenGL.
  ImGui_ImplSDL2_InitForOpenGL(window, nullptr);
}

void stop_platform() {
  ImGui_ImplSDL2_Shutdown();
}

void pass_event(const SDL_Event& event) {
  ImGui_ImplSDL2_ProcessEvent(&event);
}

void begin_platform_frame() {
  ImGui_ImplSDL2_NewFrame();
  // The back end asks for the pointer's place on the desktop, which under X11 is stale after a
  // program has moved it.
  if (SDL_GetMouseFocus() == nullptr) return;
  int x = 0;
  int y = 0;
  SDL_GetMouseState(&x, &y);
#if IMGUI_VERSION_NUM >= 18700
  ImGui::GetIO().AddMousePosEvent(static_cast<float>(x), static_cast<float>(y));
#else
  ImGui::GetIO().MousePos = {static_cast<float>(x), static_cast<float>(y)};
#endif
}

}  // namespace ledcade::ui::compat
