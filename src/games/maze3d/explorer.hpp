// The player in a first-person maze, who glides from cell to cell and turns a quarter at a time.
#pragma once

#include <optional>

#include "src/games/maze/labyrinth.hpp"

namespace games {

// Lengths in the maze are in 1024ths of a cell.
inline constexpr int kCell = 1024;

struct Viewpoint {
  Point place;
  Point forward;  // kCell long
};

class Explorer {
 public:
  enum class Event : std::uint8_t { None, Stepped, Turned, Bumped };

  constexpr Explorer() = default;
  // At the start, facing a way that is open.
  explicit Explorer(const Labyrinth& labyrinth);

  Event update(const Input& input, const Labyrinth& labyrinth);
  // The stick that leads towards the exit.
  [[nodiscard]] Reading way_out(const Labyrinth& labyrinth) const;

  // Where it is and faces, or soon will.
  [[nodiscard]] Point cell() const { return cell_; }
  [[nodiscard]] Key heading() const { return heading_; }
  [[nodiscard]] Viewpoint viewpoint() const;

 private:
  [[nodiscard]] std::optional<Key> choose(const Input& input, const Labyrinth& labyrinth) const;
  [[nodiscard]] Key towards(Key stick) const;

  Point cell_;
  Key heading_ = Key::Right;
  Key move_ = Key::Up;  // the last, as the stick asked for it
  int ticks_to_go_ = 0;
  std::optional<Key> tapped_;
};

}  // namespace games
