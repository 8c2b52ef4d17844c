#include "emu/ui/display_view.hpp"

#include <cmath>

namespace ledcade::ui {

void DisplayView::draw(const Display& display, Area area, View view) {
  const float scale = window_.pixels_per_point();
  const auto pixels = [&](float points) { return static_cast<int>(std::lround(points * scale)); };
  const SDL_Rect place{pixels(area.corner.x), pixels(area.corner.y), pixels(area.size.x),
                       pixels(area.size.y)};
  if (place.w <= 0 || place.h <= 0) return;

  const Picture picture = display.picture();
  const LedRenderer::Setup setup{
      {place.w, place.h}, {picture.width, picture.height}, display.look(), view};
  if (!leds_ || leds_->setup() != setup) {
    leds_.emplace(setup);
    texture_.reset(SDL_CreateTexture(window_.renderer(), SDL_PIXELFORMAT_RGB24,
                                     SDL_TEXTUREACCESS_STATIC, place.w, place.h));
  }
  if (const Box changed = leds_->draw(picture); !changed.empty()) {
    const SDL_Rect part{changed.x, changed.y, changed.width, changed.height};
    SDL_UpdateTexture(texture_.get(), &part, &leds_->image().at(changed.x, changed.y),
                      place.w * static_cast<int>(sizeof(Rgb)));
  }
  SDL_RenderCopy(window_.renderer(), texture_.get(), nullptr, &place);
}

}  // namespace ledcade::ui
