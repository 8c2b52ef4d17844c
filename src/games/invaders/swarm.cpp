#include "src/games/invaders/swarm.hpp"

namespace games {
namespace {

// Each kind has two poses.
using Pose = std::array<std::string_view, 3>;
constexpr std::array<std::array<Pose, 2>, 3> kTallKinds{
    {{Pose{"#.#", "###", ".#."}, Pose{".#.", "###", "#.#"}},
     {Pose{"###", "#.#", ".#."}, Pose{"###", ".#.", "#.#"}},
     {Pose{"#.#", ".#.", "###"}, Pose{"#.#", "###", "#.#"}}}};
constexpr std::array<std::array<Pose, 2>, 2> kLowKinds{
    {{Pose{"###", "#.#"}, Pose{"###", ".#."}}, {Pose{"#.#", "###"}, Pose{"###", "#.#"}}}};

constexpr std::array kRowColours{Colour{0xFF30E0}, Colour{0x20E0FF}, Colour{0xFF7010},
                                 Colour{0x50FF30}, Colour{0x9060FF}};

}  // namespace

Swarm::Swarm(Point corner, int rows, int height)
    : corner_(corner),
      rows_(std::min(rows, kMostRows)),
      height_(height),
      alive_(rows_ * kColumns) {}

void Swarm::march(int screen_width, int drop) {
  mid_stride_ = !mid_stride_;
  for (int column = 0; column < kColumns; ++column) {
    const std::optional<Point> foot = foot_of(column);
    if (!foot || foot->x != (heading_ > 0 ? screen_width - 2 : 1)) continue;
    heading_ = -heading_;
    corner_.y += drop;
    return;
  }
  corner_.x += heading_;
}

std::optional<int> Swarm::strike(Point pixel) {
  for (int row = 0; row < rows_; ++row) {
    for (int column = 0; column < kColumns; ++column) {
      if (dead_[row][column] || !Size{3, height_}.contains(pixel - corner_of(row, column)))
        continue;
      dead_[row][column] = true;
      --alive_;
      return rows_ - 1 - row;
    }
  }
  return std::nullopt;
}

std::optional<Point> Swarm::foot_of(int column) const {
  for (int row = rows_ - 1; row >= 0; --row) {
    if (!dead_[row][column]) return corner_of(row, column) + Point{1, height_};
  }
  return std::nullopt;
}

void Swarm::draw(Canvas& canvas) const {
  for (int row = 0; row < rows_; ++row) {
    const auto& poses =
        height_ > 2 ? kTallKinds[row % kTallKinds.size()] : kLowKinds[row % kLowKinds.size()];
    const Colour colour =
        canvas.pick(kRowColours[row], row % 2 == 0 ? Colour::Amber : Colour::Green);
    for (int column = 0; column < kColumns; ++column) {
      if (!dead_[row][column])
        canvas.draw(poses[mid_stride_ ? 1 : 0], corner_of(row, column), colour);
    }
  }
}

}  // namespace games
