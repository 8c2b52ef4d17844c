#include "emu/media/drawing/lcd_module.hpp"

#include <algorithm>
#include <cmath>

namespace ledcade {
namespace {

constexpr Rgb kBlack{0, 0, 0};
constexpr Rgb kGold{196, 164, 88};
constexpr Rgb kHole{10, 11, 13};

// A rectangle with round corners, by its middle and half its sides.
struct Plate {
  static Plate of(Box box) {
    const float across = static_cast<float>(box.width) / 2;
    const float down = static_cast<float>(box.height) / 2;
    return {static_cast<float>(box.x) + across, static_cast<float>(box.y) + down, across, down, 0};
  }
  static Plate disc(float x, float y, float radius) { return {x, y, radius, radius, radius}; }

  [[nodiscard]] Plate grown(float sideways, float upwards, float corner) const {
    return {x, y, across + sideways, down + upwards, corner};
  }
  // How far inside it a point is.
  [[nodiscard]] float depth(float at_x, float at_y) const {
    const float out_x = std::abs(at_x - x) - across + radius;
    const float out_y = std::abs(at_y - y) - down + radius;
    return radius -
           (std::min(out_x, out_y) > 0 ? std::hypot(out_x, out_y) : std::max(out_x, out_y));
  }

  float x, y, across, down, radius;
};

// From `top` to `bottom`, with an edge that is `soft` pixels wide.
void paint(Picture& image, const Plate& plate, Rgb top, Rgb bottom, float soft = 1,
           float opacity = 1) {
  const Box area =
      Box{static_cast<int>(plate.x - plate.across), static_cast<int>(plate.y - plate.down),
          static_cast<int>(2 * plate.across), static_cast<int>(2 * plate.down)}
          .grown(static_cast<int>(soft) + 2)
          .within({image.width, image.height});
  for (int y = area.y; y < area.y + area.height; ++y) {
    const float middle = static_cast<float>(y) + 0.5F;
    const Rgb colour = mixed(top, bottom, 0.5F + (middle - plate.y) / (2 * plate.down + 1));
    for (int x = area.x; x < area.x + area.width; ++x) {
      const float cover =
          std::min(plate.depth(static_cast<float>(x) + 0.5F, middle) / soft + 0.5F, 1.0F);
      if (cover > 0) image.at(x, y) = mixed(image.at(x, y), colour, cover * opacity);
    }
  }
}

void paint_raised(Picture& image, const Plate& plate, Rgb top, Rgb bottom, float unit) {
  Plate shadow = plate;
  shadow.y += 0.6F * unit;
  paint(image, shadow, kBlack, kBlack, 1 + 1.6F * unit, 0.55F);
  paint(image, plate, mixed(top, {255, 255, 255}, 0.2F), mixed(bottom, kBlack, 0.3F));
  paint(image, plate.grown(-0.25F * unit, -0.25F * unit, plate.radius), top, bottom);
}

void paint_pad(Picture& image, float x, float y, float radius, float bore) {
  paint(image, Plate::disc(x, y, radius), kGold, mixed(kGold, kBlack, 0.25F));
  paint(image, Plate::disc(x, y, bore * radius), kHole, kHole);
}

void paint_board(Picture& image, const Plate& board, Rgb colour, float unit) {
  paint_raised(image, board, colour, mixed(colour, kBlack, 0.25F), unit);
  for (const float side : {-1.0F, 1.0F}) {
    for (const float end : {-1.0F, 1.0F})
      paint_pad(image, board.x + side * (board.across - 3.2F * unit),
                board.y + end * (board.down - 3.2F * unit), 2.1F * unit, 0.66F);
  }
}

void paint_header(Picture& image, float first_x, float y, int pins, float pitch) {
  for (int pin = 0; pin < pins; ++pin)
    paint_pad(image, first_x + static_cast<float>(pin) * pitch, y, 0.36F * pitch, 0.5F);
}

}  // namespace

Rgb mixed(Rgb under, Rgb over, float share) {
  if (share >= 1) return over;
  const auto mix = [weight = static_cast<int>(256 * std::max(share, 0.0F))](int from, int to) {
    return static_cast<std::uint8_t>((from * (256 - weight) + to * weight + 128) / 256);
  };
  return {mix(under.red, over.red), mix(under.green, over.green), mix(under.blue, over.blue)};
}

void draw_colour_module(Picture& image, Box screen) {
  const Plate pixels = Plate::of(screen);
  const float unit = std::min(pixels.across, pixels.down) / 56;
  const Plate board = pixels.grown(6.5F * unit, 10.5F * unit, 2.5F * unit);
  paint_board(image, board, {142, 26, 32}, unit);
  paint_header(image, board.x - 3.5F * 5 * unit, board.y + board.down - 3.2F * unit, 8, 5 * unit);
  paint_raised(image, pixels.grown(4 * unit, 4 * unit, unit), {206, 208, 212}, {160, 163, 170},
               unit);
  paint(image, pixels.grown(3 * unit, 3 * unit, 0.4F * unit), {17, 18, 22}, {7, 7, 9});
}

void draw_character_module(Picture& image, Box screen, float dot) {
  const Plate dots = Plate::of(screen);
  const Plate glass = dots.grown(3 * dot, 2.6F * dot, 1.2F * dot);
  const Plate frame = glass.grown(3 * dot, 4.4F * dot, dot);
  const Plate board = frame.grown(4.6F * dot, 5.6F * dot, 1.5F * dot);
  paint_board(image, board, {20, 96, 58}, 0.85F * dot);
  paint_header(image, board.x - board.across + 9 * dot, board.y - board.down + 2.5F * dot, 16,
               std::min(3.1F * dot, board.across / 12));
  paint_raised(image, frame, {38, 40, 44}, {20, 21, 24}, dot);
  for (const float end : {-1.0F, 1.0F}) {
    const Plate groove{frame.x, frame.y + end * (frame.down - 2 * dot), glass.across - dot,
                       0.35F * dot, 0.35F * dot};
    paint(image, groove, {6, 6, 8}, {50, 52, 57});
  }
  paint(image, glass.grown(0.3F * dot, 0.3F * dot, 1.5F * dot), kBlack, {58, 62, 60});
  paint(image, glass, {104, 134, 22}, {128, 160, 26});
  paint(image, glass.grown(-dot, -dot, 2 * dot), {168, 204, 48}, {154, 194, 36}, 1 + 1.8F * dot);
}

}  // namespace ledcade
