#include "src/games/maze3d/explorer.hpp"

#include <utility>

namespace games {
namespace {

constexpr int kTicksPerStep = 18;
// The sine at each tick of a quarter turn, which starts and ends gently.
constexpr std::array kTurnSines{0,   40,  128, 248, 383,  526,  660,
                                783, 879, 950, 993, 1016, 1023, 1024};
constexpr int kTicksPerTurn = kTurnSines.size() - 1;
// The eye is behind the middle of its cell, so that the openings on either side show.
constexpr int kEyeSetBack = 380;

constexpr bool is_turn(Key stick) {
  return stick == Key::Left || stick == Key::Right;
}

}  // namespace

Explorer::Explorer(const Labyrinth& labyrinth) : cell_(labyrinth.start()) {
  while (!labyrinth.open(cell_, heading_)) heading_ = turned_right(heading_);
}

Explorer::Event Explorer::update(const Input& input, const Labyrinth& labyrinth) {
  for (const Key stick : kDirections) {
    if (input.pressed(stick)) tapped_ = stick;
  }
  if (ticks_to_go_ > 0 && --ticks_to_go_ > 0) return Event::None;

  const std::optional<Key> stick = choose(input, labyrinth);
  const bool was_tapped = std::exchange(tapped_, std::nullopt).has_value();
  if (!stick) return Event::None;
  if (!is_turn(*stick) && !labyrinth.open(cell_, towards(*stick)))
    return was_tapped ? Event::Bumped : Event::None;
  move_ = *stick;
  if (is_turn(move_)) {
    heading_ = towards(move_);
    ticks_to_go_ = kTicksPerTurn;
    return Event::Turned;
  }
  cell_ = cell_ + step_of(towards(move_));
  ticks_to_go_ = kTicksPerStep;
  return Event::Stepped;
}

Reading Explorer::way_out(const Labyrinth& labyrinth) const {
  const Key wanted = labyrinth.way_out_from(cell_);
  if (wanted == heading_) return pushing(Key::Up);
  return pushing(wanted == towards(Key::Left) ? Key::Left : Key::Right);
}

Viewpoint Explorer::viewpoint() const {
  const int to_go = std::max(0, ticks_to_go_ - 1);
  Point place = cell_ * kCell + Point{kCell / 2, kCell / 2};
  Point forward = step_of(heading_) * kCell;
  if (is_turn(move_)) {
    forward = step_of(heading_) * kTurnSines[kTicksPerTurn - to_go] +
              step_of(towards(opposite(move_))) * kTurnSines[to_go];
  } else {
    place = place - step_of(towards(move_)) * (kCell * to_go / kTicksPerStep);
  }
  return {place - Point{forward.x * kEyeSetBack / kCell, forward.y * kEyeSetBack / kCell}, forward};
}

// Forward and to a side takes the next opening on that side, and walks on.
std::optional<Key> Explorer::choose(const Input& input, const Labyrinth& labyrinth) const {
  const bool walking = input.held(Key::Up);
  if (tapped_ && !(walking && is_turn(*tapped_) && input.held(*tapped_))) return tapped_;
  for (const Key side : {Key::Left, Key::Right}) {
    const bool inviting = !is_turn(move_) && labyrinth.open(cell_, towards(side));
    if (input.held(side) && (!walking || inviting || !labyrinth.open(cell_, heading_))) return side;
  }
  if (walking) return Key::Up;
  return input.held(Key::Down) ? std::optional(Key::Down) : std::nullopt;
}

// The maze's direction for one of the stick.
Key Explorer::towards(Key stick) const {
  const Key along = is_turn(stick) ? turned_right(heading_) : heading_;
  return stick == Key::Up || stick == Key::Right ? along : opposite(along);
}

}  // namespace games
