#include "emu/ui/gui.hpp"

#include "emu/ui/imgui_compat.hpp"
#include "emu/ui/imgui_renderer.hpp"
#include "emu/ui/theme.hpp"

namespace ledcade::ui {

Gui::Gui(const Window& window) : window_(window) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
  compat::start_platform(window.handle());
}

Gui::~Gui() {
  compat::stop_platform();
  ImGui::DestroyContext();
}

void Gui::begin_frame(float zoom) {
  if (!fonts_ || zoom != zoom_ || window_.pixels_per_point() != pixels_per_point_) {
    zoom_ = zoom;
    pixels_per_point_ = window_.pixels_per_point();
    apply_theme(zoom_, pixels_per_point_);
    fonts_ = upload_fonts(window_.renderer(), *ImGui::GetIO().Fonts);
  }
  compat::begin_platform_frame();
  ImGui::NewFrame();
}

void Gui::draw() {
  ImGui::Render();
  draw_lists(window_.renderer(), *ImGui::GetDrawData(), pixels_per_point_);
}

}  // namespace ledcade::ui
