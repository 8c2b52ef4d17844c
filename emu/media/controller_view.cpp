#include "emu/media/controller_view.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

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
                         static_cast<float>(strip.width) / 13)),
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

// One that points up.
float chevron(Point at) {
  return line({std::abs(at.x), at.y}, {0, 0.2F}, {0.32F, -0.14F});
}

float mark_of(Button button, Point at) {
  switch (button) {
    case Button::Up: return chevron(at);
    case Button::Down: return chevron({at.x, -at.y});
    case Button::Left: return chevron({at.y, -at.x});
    case Button::Right: return chevron({at.y, at.x});
    case Button::Z: return letter_z(at);
    default: return letter_c(at);
  }
}

void draw_button(Dial dial, Button button, bool held) {
  const auto cap = [](Point at) { return disc(at, {}, 0.8F); };
  dial.paint_hollow(cap);
  if (held) dial.paint(kActive, cap);
  dial.paint(held ? kBackdrop : kResting, [&](Point at) { return mark_of(button, at) - 0.06F; });
}

void draw_drum(Dial dial, bool struck) {
  dial.paint_hollow([](Point at) { return disc(at, {}, 1); });
  dial.paint(struck ? kActive : kResting, [](Point at) { return disc(at, {}, 0.8F); });
  dial.paint(kRim, [](Point at) { return std::abs(disc(at, {}, 0.25F)) - 0.03F; });
}

void draw_level(Dial level, Axes tilt) {
  level.paint_hollow([](Point at) { return disc(at, {}, 1); });
  level.paint(kRim, [](Point at) {
    return std::max(std::min(std::abs(at.x), std::abs(at.y)) - 0.025F, disc(at, {}, 0.96F));
  });
  level.paint_marker(tilt, 0.2F);
}

void draw_nunchuk(Picture& image, Box strip, const Controls& controls) {
  Dial stick(image, strip, -1.4F);
  stick.paint_hollow(octagon);
  stick.paint_marker(controls.stick_position(), 0.4F);
  draw_level({image, strip, -0.4F}, controls.tilt);
  draw_button({image, strip, 0.7F}, Button::C, controls.held(Button::C));
  draw_button({image, strip, 1.5F}, Button::Z, controls.held(Button::Z));
}

}  // namespace

void draw_controller(Picture& image, Box strip, const Controls& controls, const ControlSet& set) {
  for (int y = strip.y; y < strip.y + strip.height; ++y)
    std::fill_n(&image.at(strip.x, y), strip.width, kBackdrop);
  if (set.nunchuk) {
    if (!controls.unplugged) draw_nunchuk(image, strip, controls);
    return;
  }

  const float spacing = set.has_drums() ? 1.1F : 0.75F;
  const auto count = std::ssize(set.keys) - std::ranges::count(set.keys, ControlSet::Key::None);
  float place = -spacing * static_cast<float>(count - (set.tilt ? 0 : 1)) / 2;
  for (const Button button :
       {Button::Left, Button::Up, Button::Down, Button::Right, Button::C, Button::Z}) {
    const ControlSet::Key key = set.keys[static_cast<std::size_t>(button)];
    if (key == ControlSet::Key::None) continue;
    const Dial dial(image, strip, std::exchange(place, place + spacing));
    if (key == ControlSet::Key::Drum) {
      draw_drum(dial, controls.works(button));
    } else {
      draw_button(dial, button, controls.works(button));
    }
  }
  if (set.tilt) draw_level({image, strip, place + 0.15F}, controls.tilt);
}

}  // namespace ledcade
