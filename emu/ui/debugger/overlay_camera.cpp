#include "emu/ui/debugger/overlay_camera.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "emu/ui/platform/gui.hpp"

namespace ledcade::ui {
namespace {

// The size that the overlay is laid out for; its text follows any other.
constexpr Extent kNaturalSize{1280, 720};
constexpr float kSmallestZoom = 0.4F;
// Dear ImGui sizes things by the frame before.
constexpr int kFramesToSettle = 3;

class Offscreen final : public Surface {
 public:
  explicit Offscreen(Extent size)
      : pixels_(SDL_CreateRGBSurfaceWithFormat(0, size.width, size.height, 32,
                                               SDL_PIXELFORMAT_RGB888)) {
    if (pixels_) renderer_.reset(SDL_CreateSoftwareRenderer(pixels_.get()));
    if (!renderer_) throw RunError(fmt::format("cannot draw the debugger: {}", SDL_GetError()));
  }

  [[nodiscard]] SDL_Renderer* renderer() const override { return renderer_.get(); }

  [[nodiscard]] Picture read() const {
    Picture picture(pixels_->w, pixels_->h);
    SDL_RenderReadPixels(renderer(), nullptr, SDL_PIXELFORMAT_RGB24, picture.pixels.data(),
                         picture.width * static_cast<int>(sizeof(Rgb)));
    return picture;
  }

 private:
  SdlPointer<SDL_Surface> pixels_;
  SdlPointer<SDL_Renderer> renderer_;
};

class OverlayPainter : Pinned {
 public:
  OverlayPainter(Transport& transport, const Overlay& model, const View& view,
                 const Framing& framing)
      : runner_(transport.debugger().runner()),
        model_(model),
        view_(view),
        framing_(framing),
        surface_(framing.size),
        overlay_(transport, notices_, true) {}

  Picture paint() {
    for (int left = std::exchange(frames_due_, 1); left > 0; --left) draw();
    return surface_.read();
  }

 private:
  void draw() {
    const Area all{
        {0, 0},
        {static_cast<float>(framing_.size.width), static_cast<float>(framing_.size.height)}};
    if (model_.is_open()) overlay_.imitate(model_);
    gui_.begin_frame(std::max(kSmallestZoom, std::min(all.size.x / kNaturalSize.width,
                                                      all.size.y / kNaturalSize.height)));
    display_.draw(scene_of(runner_.replayable(), view_, framing_.with_controller),
                  overlay_.display_area(all));
    static_cast<void>(overlay_.draw(all, display_));
    gui_.draw();
  }

  const Runner& runner_;
  const Overlay& model_;
  const View& view_;
  Framing framing_;
  Offscreen surface_;
  Gui gui_{surface_};
  DisplayView display_{surface_};
  Notices notices_;
  Overlay overlay_;
  int frames_due_ = kFramesToSettle;
};

}  // namespace

Camera overlay_camera(Transport& transport, const Overlay& model, const View& view,
                      const Framing& framing) {
  const auto shoot = [painter = std::make_shared<OverlayPainter>(transport, model, view, framing)] {
    return [picture = painter->paint()]() -> const Picture& { return picture; };
  };
  return {framing.size, shoot};
}

}  // namespace ledcade::ui
