#include "src/games/bricks/wall.hpp"

namespace games {
namespace {

// The left half of each row, by the hits that a brick takes. A low wall has the first rows only.
using Layout = std::array<std::string_view, 6>;
constexpr std::array kLayouts{Layout{".111", "1111", "1111", ".111", "..11", "...1"},
                              Layout{"1.1.", "1111", ".1.1", "1111", "1.1.", ".1.1"},
                              Layout{"...2", "..21", ".211", "2111", ".211", "..21"},
                              Layout{"1111", "12.1", "12.1", "1222", "1111", "1..1"},
                              Layout{"2121", "1111", "1212", "22.2", "1111", ".2.2"}};

}  // namespace

Wall::Wall(int round, Band band, int rows) : band_(band), rows_(rows) {
  const Layout& layout = kLayouts[(round - 1) % kLayouts.size()];
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      const char brick = layout[row][std::min(column, kColumns - 1 - column)];
      if (brick == '.') continue;
      strength_[row][column] = static_cast<std::uint8_t>(brick - '0');
      ++left_;
    }
  }
}

Wall::Hit Wall::strike(Point pixel) {
  if (!Size{Canvas::kLargestSide, band_.height}.contains(pixel - Point{0, band_.top}))
    return Hit::Nothing;
  std::uint8_t& strength = strength_[row_of(pixel)][pixel.x / kBrickWidth];
  if (strength == 0) return Hit::Nothing;
  if (--strength > 0) return Hit::Cracked;
  --left_;
  return Hit::Broken;
}

// With no room for mortar, neighbours differ in colour, or in full colour have a shaded end.
void Wall::draw(Canvas& canvas) const {
  for (int y = band_.top; y <= band_.bottom(); ++y) {
    const int row = row_of({0, y});
    const bool underside = y > band_.top && row == row_of({0, y - 1});
    for (int column = 0; column < kColumns; ++column) {
      const int strength = strength_[row][column];
      if (strength == 0) continue;
      const Colour face =
          dimmed(strength > 1 ? Colour{0xC0C8D8} : rainbow(13 * row), underside ? 190 : 256);
      const Colour plain = (row + column) % 2 == 0 ? Colour::Red : Colour::Green;
      canvas.fill({kBrickWidth * column, y}, {kBrickWidth, 1},
                  canvas.pick(face, strength > 1 ? Colour::Amber : plain));
      if (canvas.full_colour()) canvas.set(kBrickWidth * (column + 1) - 1, y, dimmed(face, 110));
    }
  }
}

}  // namespace games
