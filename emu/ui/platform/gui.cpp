#include "emu/ui/platform/gui.hpp"

#include "emu/ui/platform/imgui_compat.hpp"
#include "emu/ui/platform/imgui_renderer.hpp"
#include "emu/ui/widgets/theme.hpp"
#include "emu/ui/widgets/widget_map.hpp"

namespace ledcade::ui {

Gui::Gui(const Surface& surface) : surface_(surface) {
  context_ = ImGui::CreateContext();
  ImGui::SetCurrentContext(context_);
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  SDL_RendererInfo renderer{};
  SDL_GetRendererInfo(surface.renderer(), &renderer);
  // They need a renderer that filters.
  if ((renderer.flags & SDL_RENDERER_SOFTWARE) != 0)
    io.Fonts->Flags |= ImFontAtlasFlags_NoBakedLines;
  if (surface.handle() != nullptr) {
    compat::start_platform(surface.handle());
    return;
  }
  int width = 0;
  int height = 0;
  SDL_GetRendererOutputSize(surface.renderer(), &width, &height);
  io.DisplaySize = {static_cast<float>(width), static_cast<float>(height)};
  leave();
}

Gui::~Gui() {
  enter();
  if (surface_.handle() != nullptr) compat::stop_platform();
  ImGui::DestroyContext(context_);
  leave();
}

void Gui::begin_frame(float zoom) {
  enter();
  if (!fonts_ || zoom != zoom_ || surface_.pixels_per_point() != pixels_per_point_) {
    zoom_ = zoom;
    pixels_per_point_ = surface_.pixels_per_point();
    apply_theme(zoom_, pixels_per_point_);
    fonts_ = upload_fonts(surface_.renderer(), *ImGui::GetIO().Fonts);
  }
  if (surface_.handle() != nullptr) compat::begin_platform_frame();
  ImGui::NewFrame();
}

void Gui::draw() {
  ImGui::Render();
  finish_widget_map(surface_.handle() != nullptr);
  draw_lists(surface_.renderer(), *ImGui::GetDrawData(), pixels_per_point_);
  leave();
}

void Gui::enter() {
  outer_ = ImGui::GetCurrentContext();
  ImGui::SetCurrentContext(context_);
}

void Gui::leave() const {
  if (surface_.handle() == nullptr) ImGui::SetCurrentContext(outer_);
}

}  // namespace ledcade::ui
