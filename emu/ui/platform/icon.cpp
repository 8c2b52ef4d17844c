#include "emu/ui/platform/icon.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

#include "emu/parts/picture.hpp"

namespace ledcade::ui {

void set_icon(SDL_Window* window) {
  constexpr std::array<std::string_view, 5> kMaze{"GGGGG", "R...G", "GGG.G", "G...Y", "GGGGG"};
  constexpr std::array<Rgb, 4> kColours{
      {{155, 232, 58}, {255, 59, 71}, {255, 178, 46}, {46, 48, 56}}};
  constexpr int kCell = 12;
  constexpr int kSide = 5 * kCell;
  Picture picture(kSide, kSide);
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) {
      const Rgb colour = kColours[std::string_view("GRY.").find(kMaze[y / kCell][x / kCell])];
      const double share = std::clamp(5.5 - std::hypot(x % kCell - 5.5, y % kCell - 5.5), 0.0, 1.0);
      const auto dimmed = [&](std::uint8_t light) {
        return static_cast<std::uint8_t>(light * share);
      };
      picture.at(x, y) = {dimmed(colour.red), dimmed(colour.green), dimmed(colour.blue)};
    }
  }
  SDL_Surface* icon = SDL_CreateRGBSurfaceWithFormatFrom(picture.pixels.data(), kSide, kSide, 24,
                                                         3 * kSide, SDL_PIXELFORMAT_RGB24);
  SDL_SetWindowIcon(window, icon);
  SDL_FreeSurface(icon);
}

}  // namespace ledcade::ui
