#include "emu/media/oled_view.hpp"

#include <algorithm>

#include "emu/media/bezel.hpp"

namespace ledcade {
namespace {

// In its own pixels.
constexpr int kGlassMargin = 4;
constexpr int kBoardMargin = 7;

constexpr Rgb kCircuitBoard{20, 42, 84};
constexpr Rgb kGlass{4, 5, 8};
constexpr Rgb kCopper{176, 150, 84};
constexpr Rgb kOledLight{170, 235, 255};

int oled_scale(Extent image, Extent pixels) {
  return std::max(1, std::min(image.width * 45 / 100 / (pixels.width + 2 * kBoardMargin),
                              image.height / 2 / pixels.height));
}

void fill_area(Picture& image, Box box, Rgb colour) {
  box = box.within({image.width, image.height});
  for (int y = box.y; y < box.y + box.height && !box.empty(); ++y)
    std::fill_n(&image.at(box.x, y), box.width, colour);
}

}  // namespace

// With equal gaps at the sides and between the two, if the main one is square.
Box place_oled(Extent image, Extent pixels) {
  const int width = oled_scale(image, pixels) * (pixels.width + 2 * kBoardMargin);
  if (2 * width > image.width) return {};
  const int gap = std::max((image.width - width - image.height) / 3, width / 32);
  return {image.width - width - gap, 0, width + gap, image.height};
}

void draw_oled(Picture& image, Box place, const Picture& pixels) {
  const int scale =
      oled_scale({place.x + place.width, place.height}, {pixels.width, pixels.height});
  const Box screen{place.x + scale * kBoardMargin, (place.height - scale * pixels.height) / 2,
                   scale * pixels.width, scale * pixels.height};
  Box board = screen.grown(scale * kBoardMargin);
  board = {board.x, board.y - 7 * scale, board.width, board.height + 11 * scale};
  fill_area(image, place, kBackdrop);
  fill_area(image, board.within({image.width, place.height}), kCircuitBoard);
  for (int pin = 0; pin < 4; ++pin)
    fill_area(image,
              {board.x + board.width / 2 + scale * (10 * pin - 17), board.y + 3 * scale, 4 * scale,
               4 * scale},
              kCopper);
  fill_area(image, screen.grown(scale * kGlassMargin).within({image.width, place.height}), kGlass);

  for (int y = 0; y < pixels.height; ++y) {
    for (int x = 0; x < pixels.width; ++x) {
      const auto light = [level = pixels.at(x, y).green](int percent) {
        const auto dimmed = [&](int full) {
          return static_cast<std::uint8_t>(full * level / 255 * percent / 100);
        };
        return Rgb{dimmed(kOledLight.red), dimmed(kOledLight.green), dimmed(kOledLight.blue)};
      };
      if (light(100) == Rgb{}) continue;
      const int inner = scale < 3 ? scale : scale - 1;
      fill_area(image, {screen.x + scale * x, screen.y + scale * y, scale, scale}, light(82));
      fill_area(image, {screen.x + scale * x, screen.y + scale * y, inner, inner}, light(100));
    }
  }
}

}  // namespace ledcade
