#include "emu/media/drawing/controller_view.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "emu/media/drawing/bezel.hpp"
#include "emu/parts/common/lettering.hpp"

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
  // `place` counts dials from the middle of the strip, which must hold so many `places`.
  Dial(Picture& image, Box strip, float place, float places)
      : image_(image),
        strip_(strip),
        radius_(std::min(0.38F * static_cast<float>(strip.height),
                         static_cast<float>(strip.width) / (2.6F * std::max(places, 5.0F)))),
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

  // As much of it as fits across the dial.
  void write(const std::string& text, Rgb colour) {
    constexpr std::size_t kLongest = 6;
    const int scale = std::max(1, static_cast<int>(radius_ / 18));
    write_centred(image_, text.substr(0, kLongest), static_cast<int>(centre_.x),
                  static_cast<int>(centre_.y) - 4 * scale, scale, colour);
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

// A knob's ring fills clockwise.
void draw_named(Dial dial, const Control& control, int value) {
  constexpr float kSweep = 2.4F;
  const bool is_knob = control.type == Control::Type::Knob;
  const bool on = !is_knob && value != 0;
  const auto cap = [&](Point at) {
    return control.type == Control::Type::Switch
               ? disc({std::max(std::abs(at.x) - 0.4F, 0.0F), at.y}, {}, 0.55F)
               : disc(at, {}, 0.95F);
  };
  dial.paint_hollow(cap);
  if (on) dial.paint(kActive, cap);
  if (is_knob) {
    const float reach =
        kSweep * (2 * static_cast<float>(value) / static_cast<float>(control.highest) - 1);
    dial.paint(kActive, [&](Point at) {
      const float angle = std::atan2(at.x, at.y);
      return std::max({std::abs(disc(at, {}, 0.88F)) - 0.07F, angle - reach, -kSweep - angle});
    });
  }
  dial.write(control.part.empty() ? control.name
             : on                 ? control.label
                                  : control.part,
             on ? kBackdrop : kResting);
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

void draw_stick_and_buttons(Picture& image, Box strip, const Controls& controls, float places) {
  Dial stick(image, strip, -1.4F, places);
  stick.paint_hollow(octagon);
  stick.paint_marker(controls.stick_position(), 0.4F);
  draw_level({image, strip, -0.4F, places}, controls.tilt);
  draw_button({image, strip, 0.7F, places}, Button::C, controls.held(Button::C));
  draw_button({image, strip, 1.5F, places}, Button::Z, controls.held(Button::Z));
}

// From the left. A stick stands for the gamepad's buttons, and one key for a keypad.
std::vector<const Control*> keys_of(std::span<const Control> offered, const Controls& controls,
                                    bool has_stick) {
  std::vector<const Control*> keys;
  for (const Button button :
       {Button::Left, Button::Up, Button::Down, Button::Right, Button::C, Button::Z}) {
    const auto found = std::ranges::find(offered, button, &Control::button);
    if (found != offered.end() && !has_stick) keys.push_back(&*found);
  }
  for (const Control& control : offered) {
    if (control.place != Control::Place::Keys || control.on_gamepad()) continue;
    if (control.part.empty() || keys.empty() || keys.back()->part != control.part) {
      keys.push_back(&control);
    } else if (controls.value(control) != 0) {
      keys.back() = &control;
    }
  }
  return keys;
}

}  // namespace

void draw_controller(Picture& image, Box strip, const Controls& controls,
                     std::span<const Control> offered) {
  fill_box(image, strip.x, strip.y, strip.x + strip.width, strip.y + strip.height, kBackdrop);
  const bool has_stick = find_control(offered, Control::Type::Stick) != nullptr;
  const bool has_tilt = find_control(offered, Control::Type::Tilt) != nullptr;
  const std::vector<const Control*> keys = keys_of(offered, controls, has_stick);
  const bool has_named = !std::ranges::all_of(keys, &Control::on_gamepad);

  const float spacing = find_control(offered, Control::Type::Drum) != nullptr ? 1.1F
                        : has_named                                           ? 0.85F
                                                                              : 0.75F;
  const auto count = static_cast<float>(keys.size());
  float place = has_stick ? 2.5F : -spacing * (count - (has_tilt ? 0 : 1)) / 2;
  const float places = has_stick && keys.empty()
                           ? 5
                           : (has_stick ? 2 : 1) * spacing * count + (has_stick ? 5 : 0.5F);
  if (has_stick && controls.value(Control::unplugged()) == 0)
    draw_stick_and_buttons(image, strip, controls, places);
  for (const Control* key : keys) {
    const Dial dial(image, strip, std::exchange(place, place + spacing), places);
    const int value = controls.value(*key);
    if (key->type == Control::Type::Drum) {
      draw_drum(dial, value != 0);
    } else if (const std::optional<Button> button = key->button()) {
      draw_button(dial, *button, value != 0);
    } else {
      draw_named(dial, *key, value);
    }
  }
  if (has_tilt && !has_stick) draw_level({image, strip, place + 0.15F, places}, controls.tilt);
}

}  // namespace ledcade
