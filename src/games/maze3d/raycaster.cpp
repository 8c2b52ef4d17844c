#include "src/games/maze3d/raycaster.hpp"

namespace games {
namespace {

constexpr int kSubpixels = 16;
// Half the view's width, one cell away.
constexpr int kHalfView = 860;
constexpr int kNearest = 60;
constexpr int kPillarWidth = 70;
constexpr int kFurthestGem = 4 * kCell;

struct Theme {
  Colour along_x;
  Colour along_y;
};
constexpr std::array kThemes{
    Theme{Colour{0x2070FF}, Colour{0x10D0E0}}, Theme{Colour{0xFF5010}, Colour{0xD01860}},
    Theme{Colour{0x8030FF}, Colour{0xE030D0}}, Theme{Colour{0x00A880}, Colour{0x2060F0}}};

// From 256 nearby towards 0.
int clearness(int distance) {
  return std::min(256, 256 * 2900 / (distance + 2300));
}

bool faces_along_x(Key side) {
  return side == Key::Left || side == Key::Right;
}

}  // namespace

Raycaster::Raycaster(Canvas& canvas, Band band, const Labyrinth& labyrinth, Viewpoint eye,
                     int theme, int ticks)
    : canvas_(canvas), band_(band), eye_(eye), ticks_(ticks) {
  Hit last{};
  for (int x = 0; x < canvas.width(); ++x) {
    const Hit hit = cast(labyrinth, ray_of(x));
    depths_[x] = hit.distance;
    if (canvas.full_colour()) {
      draw_in_full_colour(x, hit, theme);
    } else {
      draw_in_red_and_green(x, hit, false);
      // The line between two walls belongs to the nearer, so that both sides of the view are alike.
      if (x > 0 && (hit.cell != last.cell || hit.side != last.side)) {
        const bool this_one = hit.distance < last.distance;
        draw_in_red_and_green(this_one ? x : x - 1, this_one ? hit : last, true);
      }
    }
    last = hit;
  }
}

void Raycaster::draw_gem(Point cell) const {
  const Point offset = cell * kCell + Point{kCell / 2, kCell / 2} - eye_.place;
  const int depth = (offset.x * eye_.forward.x + offset.y * eye_.forward.y) / kCell;
  if (depth < kCell / 2 || depth > kFurthestGem) return;
  const int sideways = (offset.y * eye_.forward.x - offset.x * eye_.forward.y) / kCell;
  const int half_width = canvas_.width() * kSubpixels / 2;
  const int bob = to_and_fro(ticks_ / 2, 16);
  const Point centre{half_width + half_width * sideways / depth * kCell / kHalfView,
                     band_.height * kSubpixels / 2 + half_height(depth) * (36 + bob) / 80};
  const int radius =
      std::max(kSubpixels + 1, half_height(depth) * (canvas_.full_colour() ? 5 : 7) / 16);
  for (int y = std::max(0, (centre.y - radius) / kSubpixels);
       y <= (centre.y + radius) / kSubpixels && y < band_.height; ++y) {
    for (int x = std::max(0, (centre.x - radius) / kSubpixels);
         x <= (centre.x + radius) / kSubpixels && x < canvas_.width(); ++x) {
      const Point pixel = Point{x, y} * kSubpixels + Point{kSubpixels / 2, kSubpixels / 2};
      if (depth > depths_[x] || steps_between(pixel, centre) > radius) continue;
      const Colour facet = pixel.x < centre.x ? Colour{0xFFE860} : Colour{0xFFA000};
      canvas_.set(x, band_.top + y,
                  canvas_.pick(dimmed(facet, (256 + clearness(depth)) / 2), Colour::Amber));
    }
  }
}

Point Raycaster::ray_of(int x) const {
  const int lean = (2 * x + 1 - canvas_.width()) * kHalfView / canvas_.width();
  return eye_.forward + Point{-eye_.forward.y * lean / kCell, eye_.forward.x * lean / kCell};
}

// From each line of the grid to the next that the ray crosses, until one is a wall.
Raycaster::Hit Raycaster::cast(const Labyrinth& labyrinth, Point ray) const {
  const Size size = labyrinth.size();
  Point cell{std::min(eye_.place.x / kCell, size.width - 1),
             std::min(eye_.place.y / kCell, size.height - 1)};
  const auto distance_to_leave = [](int index, int place, int speed) {
    const int gap = speed < 0 ? place - index * kCell : (index + 1) * kCell - place;
    return gap * kCell / std::max(magnitude(speed), 1);
  };
  while (true) {
    const int by_x = distance_to_leave(cell.x, eye_.place.x, ray.x);
    const int by_y = distance_to_leave(cell.y, eye_.place.y, ray.y);
    const Key across = ray.x < 0 ? Key::Left : Key::Right;
    const Key down = ray.y < 0 ? Key::Up : Key::Down;
    const Key side = by_x < by_y ? across : down;
    const bool open = labyrinth.open(cell, side);
    if (open && size.contains(cell + step_of(side))) {
      cell = cell + step_of(side);
      continue;
    }
    const int distance = std::max(kNearest, std::min(by_x, by_y));
    const int along = by_x < by_y ? eye_.place.y + ray.y * distance / kCell
                                  : eye_.place.x + ray.x * distance / kCell;
    return {distance, cell, side, along & (kCell - 1), open};
  }
}

int Raycaster::half_height(int distance) const {
  return band_.height * kSubpixels * 360 / distance;
}

// Walls have pillars and a rail, and their edges blend with what is behind, so that they glide.
void Raycaster::draw_in_full_colour(int x, const Hit& hit, int theme) const {
  const Theme& colours = kThemes[theme % kThemes.size()];
  const int half = half_height(hit.distance);
  const bool on_pillar = std::min(hit.along, kCell - hit.along) < kPillarWidth + hit.distance / 80;
  const Colour stone = dimmed(faces_along_x(hit.side) ? colours.along_x : colours.along_y,
                              clearness(hit.distance) * (on_pillar ? 9 : 16) / 16);
  const Point ray = ray_of(x);
  for (int y = 0; y < band_.height; ++y) {
    const int below = (2 * y + 1 - band_.height) * kSubpixels / 2;
    const int cover = std::clamp(half - magnitude(below) + kSubpixels / 2, 0, kSubpixels);
    Colour behind = Colour::Black;
    if (below > 0 && cover < kSubpixels) {
      const int distance = half_height(below);
      const Point ground = eye_.place + Point{ray.x * distance / kCell, ray.y * distance / kCell};
      behind =
          dimmed(((ground.x ^ ground.y) & kCell / 2) != 0 ? Colour{0x585878} : Colour{0x282848},
                 clearness(distance));
    }
    const Colour door =
        mixed(Colour{0x00FF20}, Colour::White,
              12 * to_and_fro(4 * magnitude(below) * 8 / half + 96 - ticks_ % 32, 16));
    const Colour wall = hit.is_exit && !on_pillar
                            ? door
                            : dimmed(stone, 4 * magnitude(below) > 3 * half ? 180 : 256);
    canvas_.set(x, band_.top + y, mixed(behind, wall, 256 * cover / kSubpixels));
  }
}

// Walls that face the two ways are red and green, with a dark line at each corner.
void Raycaster::draw_in_red_and_green(int x, const Hit& hit, bool is_corner) const {
  const int reach =
      std::min((half_height(hit.distance) + kSubpixels / 4) / kSubpixels, band_.height);
  const int horizon = band_.height / 2;
  const Colour colour = faces_along_x(hit.side) ? Colour::Red : Colour::Green;
  for (int y = std::max(0, horizon - reach); y <= std::min(band_.height - 1, horizon + reach);
       ++y) {
    const bool is_edge = magnitude(y - horizon) == reach;
    if (hit.is_exit) {
      canvas_.set(x, band_.top + y,
                  is_edge || (magnitude(y - horizon) + ticks_ / 8) % 3 != 0 ? Colour::Amber
                                                                            : Colour::Black);
    } else {
      canvas_.set(x, band_.top + y, is_corner && !is_edge ? Colour::Black : colour);
    }
  }
}

}  // namespace games
