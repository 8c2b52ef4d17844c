#include "emu/ui/play/display_view.hpp"

#include <cmath>
#include <utility>

#include "emu/media/drawing/bezel.hpp"
#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {

namespace {

void say_there_is_none(Area area) {
  constexpr const char* kWords = "This machine has no display.";
  const ImVec2 middle = area.at(0.5F, 0.5F);
  ImGui::GetBackgroundDrawList()->AddText(
      {std::floor(middle.x - width_of(kWords) / 2), std::floor(middle.y - em(0.5F))}, kQuiet,
      kWords);
}

}  // namespace

void DisplayView::draw(const Scene& scene, Area area) {
  SDL_SetRenderDrawColor(surface_.renderer(), kBackdrop.red, kBackdrop.green, kBackdrop.blue, 255);
  SDL_RenderClear(surface_.renderer());
  const float scale = surface_.pixels_per_point();
  const auto pixels = [&](float points) { return static_cast<int>(std::lround(points * scale)); };
  const SDL_Rect place{pixels(area.corner.x), pixels(area.corner.y), pixels(area.size.x),
                       pixels(area.size.y)};
  if (place.w <= 0 || place.h <= 0) return;
  note_place("displays", area.corner, area.size);
  pixels_ = scene.displays.empty()
                ? Extent{}
                : Extent{scene.displays[0].picture.width, scene.displays[0].picture.height};

  const Extent size{place.w, place.h};
  Box changed = scenes_.draw(scene, size);
  if (std::exchange(size_, size) != size || !texture_) {
    texture_.reset(SDL_CreateTexture(surface_.renderer(), SDL_PIXELFORMAT_RGB24,
                                     SDL_TEXTUREACCESS_STATIC, place.w, place.h));
    changed = {0, 0, place.w, place.h};
  }
  if (!changed.empty()) {
    const SDL_Rect part{changed.x, changed.y, changed.width, changed.height};
    SDL_UpdateTexture(texture_.get(), &part, &scenes_.image().at(changed.x, changed.y),
                      place.w * static_cast<int>(sizeof(Rgb)));
  }
  SDL_RenderCopy(surface_.renderer(), texture_.get(), nullptr, &place);
  corner_ = {place.x, place.y};
  if (scene.displays.empty()) say_there_is_none(area);
}

std::optional<Spot> DisplayView::led_at(ImVec2 point) const {
  if (pixels_ == Extent{} || !ImGui::IsMousePosValid(&point)) return std::nullopt;
  const float scale = surface_.pixels_per_point();
  return scenes_.layout().led_at({static_cast<int>(point.x * scale) - corner_.x,
                                  static_cast<int>(point.y * scale) - corner_.y});
}

Area DisplayView::area_of(Spot led) const {
  if (pixels_ == Extent{}) return {};
  const auto points = [&](int pixels) {
    return static_cast<float>(pixels) / surface_.pixels_per_point();
  };
  const Box box = scenes_.layout().box_of_cell(scenes_.layout().cell_of(led));
  return {{points(corner_.x + box.x), points(corner_.y + box.y)},
          {points(box.width), points(box.height)}};
}

}  // namespace ledcade::ui
