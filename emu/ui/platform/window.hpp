#pragma once

#include <optional>
#include <string>

#include "emu/media/drawing/led_layout.hpp"
#include "emu/ui/platform/surface.hpp"

namespace ledcade::ui {

// The desktop window and its renderer.
class Window final : public Surface {
 public:
  // Throws RunError if there is no display.
  explicit Window(std::optional<Extent> size);

  [[nodiscard]] SDL_Window* handle() const override { return window_.get(); }
  [[nodiscard]] SDL_Renderer* renderer() const override { return renderer_.get(); }

  [[nodiscard]] float pixels_per_point() const override;
  // How much to enlarge the interface, on a dense screen whose points are pixels, as on X11.
  [[nodiscard]] float suggested_zoom() const { return zoom_; }
  [[nodiscard]] double refresh_period() const;

  [[nodiscard]] bool full_screen() const;
  void set_full_screen(bool wanted);
  void set_title(const std::string& title);

 private:
  void open(Extent size, Uint32 renderer_flags);

  Subsystem video_;
  float zoom_ = 1;
  SdlPointer<SDL_Window> window_;
  SdlPointer<SDL_Renderer> renderer_;
};

}  // namespace ledcade::ui
