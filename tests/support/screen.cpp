#include "tests/support/screen.hpp"

#include <stb_image.h>

#include <algorithm>
#include <cstring>

#include "src/games/font.hpp"

namespace ledcade::test {

Screen screen_of(const Picture& picture) {
  Screen screen(picture.height);
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      const Rgb led = picture.at(x, y);
      const int dim = picture.height > 16 ? 55 : 0;
      screen[y] +=
          (led.blue > dim ? "BRGY" : ".RGY")[(led.red > dim ? 1 : 0) + (led.green > dim ? 2 : 0)];
    }
  }
  return screen;
}

int count(const Screen& screen, char colour) {
  std::ptrdiff_t total = 0;
  for (const std::string& row : screen) total += std::ranges::count(row, colour);
  return static_cast<int>(total);
}

bool shows(const Screen& screen, std::string_view text) {
  const int width = games::text_width(text);
  games::Canvas wanted({width, games::kTextHeight});
  games::draw_text(wanted, text, {}, games::Colour::Red);
  const auto matches_at = [&](std::size_t left, std::size_t top) {
    for (int y = 0; y < games::kTextHeight; ++y) {
      for (int x = 0; x < width; ++x) {
        if ((screen[top + y][left + x] == '.') != (wanted.at(x, y) == games::Colour::Black))
          return false;
      }
    }
    return true;
  };
  for (std::size_t top = 0; top + games::kTextHeight <= screen.size(); ++top) {
    for (std::size_t left = 0; left + width <= screen[0].size(); ++left) {
      if (matches_at(left, top)) return true;
    }
  }
  return false;
}

Picture read_image(const std::string& path) {
  int width = 0;
  int height = 0;
  stbi_uc* bytes = stbi_load(path.c_str(), &width, &height, nullptr, 3);
  if (bytes == nullptr) return {};
  Picture picture(width, height);
  std::memcpy(static_cast<void*>(picture.pixels.data()), bytes, 3 * picture.pixels.size());
  stbi_image_free(bytes);
  return picture;
}

}  // namespace ledcade::test
