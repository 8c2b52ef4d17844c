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
  corner_ = {place.x, place.y};
}

std::optional<Spot> DisplayView::led_at(ImVec2 point) const {
  if (!leds_) return std::nullopt;
  const float scale = window_.pixels_per_point();
  return leds_->layout().led_at({static_cast<int>(point.x * scale) - corner_.x,
                                 static_cast<int>(point.y * scale) - corner_.y});
}

Area DisplayView::area_of(Spot led) const {
  if (!leds_) return {};
  const auto points = [&](int pixels) {
    return static_cast<float>(pixels) / window_.pixels_per_point();
  };
  const Box box = leds_->layout().box_of_cell(leds_->layout().cell_of(led));
  return {{points(corner_.x + box.x), points(corner_.y + box.y)},
          {points(box.width), points(box.height)}};
}

}  // namespace ledcade::ui
