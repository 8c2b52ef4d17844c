#include "emu/ui/imgui_compat.hpp"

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
}

}  // namespace ledcade::ui::compat
