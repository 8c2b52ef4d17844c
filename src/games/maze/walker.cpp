#include "src/games/maze/walker.hpp"

namespace games {

bool Walker::update(const Input& input, const Labyrinth& labyrinth) {
  for (const Key direction : kDirections) {
    if (input.pressed(direction)) tapped_ = direction;
  }
  if (ticks_to_go_ > 0 && --ticks_to_go_ > 0) return false;

  const std::optional<Key> direction = choose(input, labyrinth);
  tapped_.reset();
  if (!direction) return false;
  heading_ = *direction;
  cell_ = cell_ + step_of(heading_);
  ticks_to_go_ = kTicksPerCell;
  return true;
}

Point Walker::position(int pitch) const {
  // Rounded so that the first pixel comes with the very tick of the press.
  const int pixels_to_go = ticks_to_go_ == 0 ? 0 : (ticks_to_go_ - 1) * pitch / kTicksPerCell;
  return cell_ * pitch - step_of(heading_) * pixels_to_go;
}

std::optional<Key> Walker::choose(const Input& input, const Labyrinth& labyrinth) const {
  if (tapped_ && labyrinth.open(cell_, *tapped_)) return tapped_;
  // A diagonal turns wherever it can, and otherwise goes straight on.
  std::optional<Key> choice;
  for (const Key direction : kDirections) {
    if (!input.held(direction) || !labyrinth.open(cell_, direction)) continue;
    if (!choice || direction != heading_) choice = direction;
  }
  return choice;
}

}  // namespace games
