#include "emu/media/controller_view.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "emu/media/bezel.hpp"

namespace ledcade {
namespace {

constexpr Rgb kRim{74, 79, 92};
constexpr Rgb kHollow{28, 30, 36};
constexpr Rgb kResting{176, 181, 192};
constexpr Rgb kActive{255, 176, 58};

struct Point {
  float x;
  float y;
};

// Each shape gives the distance beyond its edge. Lengths are in radii of a dial, and y is up.
float disc(Point at, Point centre, float radius) {
  return std::hypot(at.x - centre.x, at.y - centre.y) - radius;
}

float octagon(Point at) {
  constexpr float kEighth = std::numbers::pi_v<float> / 8;
  const auto [near, far] = std::minmax({std::abs(at.x), std::abs(at.y)});
  return (far - 1) * std::cos(kEighth) + near * std::sin(kEighth);
}

float line(Point at, Point from, Point to) {
  const Point along{to.x - from.x, to.y - from.y};
  const float share = std::clamp(((at.x - from.x) * along.x + (at.y - from.y) * along.y) /
                                     (along.x * along.x + along.y * along.y),
                                 0.0F, 1.0F);
  return disc(at, {from.x + share * along.x, from.y + share * along.y}, 0);
}

float letter_c(Point at) {
  const Point upper{at.x, std::abs(at.y)};
  return upper.x > upper.y ? disc(upper, {0.226F, 0.226F}, 0) : std::abs(disc(at, {}, 0.32F));
}

float letter_z(Point at) {
  const Point corner{0.25F, 0.3F};
  return std::min(line({at.x, std::abs(at.y)}, {-corner.x, corner.y}, corner),
                  line(at, {-corner.x, -corner.y}, corner));
}

class Dial {
 public:
  // `place` counts dials from the middle of the strip.
  Dial(Picture& image, Box strip, float place)
      : image_(image),
        strip_(strip),
        radius_(std::min(0.38F * static_cast<float>(strip.height),
                         static_cast<float>(strip.width) / 11)),
        centre_{static_cast<float>(strip.x) + static_cast<float>(strip.width) / 2 +
                    2.6F * place * radius_,
                static_cast<float>(strip.y) + 0.44F * static_cast<float>(strip.height)} {}

  template <typename Shape>
  void paint(Rgb colour, Shape shape) {
    const int left = std::max(strip_.x, static_cast<int>(centre_.x - 1.1F * radius_));
    const int right =
        std::min(strip_.x + strip_.width, static_cast<int>(centre_.x + 1.1F * radius_) + 1);
    for (int y = strip_.y; y < strip_.y + strip_.height; ++y) {
      for (int x = left; x < right; ++x) {
        const Point at{(static_cast<float>(x) + 0.5F - centre_.x) / radius_,
                       (centre_.y - static_cast<float>(y) - 0.5F) / radius_};
        const float cover = std::clamp(0.5F - shape(at) * radius_, 0.0F, 1.0F);
        if (cover == 0) continue;
        const auto mix = [&](float under, float over) {
          return static_cast<std::uint8_t>(std::lround(std::lerp(under, over, cover)));
        };
        Rgb& pixel = image_.at(x, y);
        pixel = {mix(pixel.red, colour.red), mix(pixel.green, colour.green),
                 mix(pixel.blue, colour.blue)};
      }
    }
  }

  template <typename Shape>
  void paint_hollow(Shape shape) {
    paint(kRim, shape);
    paint(kHollow, [&](Point at) { return shape(at) + 0.07F; });
  }

  // At full scale it touches the rim.
  void paint_marker(Axes axes, float radius) {
    const float reach = (0.88F - radius) /
                        std::max<float>(kFullScale, static_cast<float>(std::hypot(axes.x, axes.y)));
    const Point centre{static_cast<float>(axes.x) * reach, static_cast<float>(axes.y) * reach};
    paint(axes == Axes{} ? kResting : kActive, [&](Point at) { return disc(at, centre, radius); });
  }

 private:
  Picture& image_;
  Box strip_;
  float radius_;
  Point centre_;
};

void draw_button(Dial dial, bool held, float (*letter)(Point)) {
  const auto cap = [](Point at) { return disc(at, {}, 0.8F); };
  dial.paint_hollow(cap);
  if (held) dial.paint(kActive, cap);
  dial.paint(held ? kBackdrop : kResting, [&](Point at) { return letter(at) - 0.06F; });
}

}  // namespace

void draw_controller(Picture& image, Box strip, const Controls& controls) {
  for (int y = strip.y; y < strip.y + strip.height; ++y)
    std::fill_n(&image.at(strip.x, y), strip.width, kBackdrop);
  if (controls.unplugged) return;

  Dial stick(image, strip, -1.4F);
  stick.paint_hollow(octagon);
  stick.paint_marker(controls.stick_position(), 0.4F);

  Dial level(image, strip, -0.4F);
  level.paint_hollow([](Point at) { return disc(at, {}, 1); });
  level.paint(kRim, [](Point at) {
    return std::max(std::min(std::abs(at.x), std::abs(at.y)) - 0.025F, disc(at, {}, 0.96F));
  });
  level.paint_marker(controls.tilt, 0.2F);

  draw_button({image, strip, 0.7F}, controls.held(Button::C), letter_c);
  draw_button({image, strip, 1.5F}, controls.held(Button::Z), letter_z);
}

}  // namespace ledcade
