// A maze from inside: find the glowing door before the bar runs out. Gems mark the cells that you
// have not been to. Z shows a map, but then time runs three times as fast.
#pragma once

#include "src/games/maze3d/explorer.hpp"
#include "src/games/round_game.hpp"
#include "src/games/time_bar.hpp"

namespace games {

class Maze3d final : public RoundGame {
 public:
  [[nodiscard]] std::string_view name() const override { return "3D"; }
  [[nodiscard]] std::string_view id() const override { return "maze3d"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 5; }
  [[nodiscard]] Reading autopilot() const override { return explorer_.way_out(labyrinth_); }

 private:
  [[nodiscard]] std::string_view title() const override { return "3D MAZE"; }
  void set_up(Context& context) override;
  void play(Context& context) override;
  void draw_field(Canvas& canvas) const override;
  void draw_art(Canvas& canvas, Band band, int ticks) const override;

  void take_gem(Context& context);
  void draw_map(Canvas& canvas) const;
  [[nodiscard]] bool has_gem(Point cell) const { return (visited_[cell.y] >> cell.x & 1) == 0; }

  Labyrinth labyrinth_;
  Explorer explorer_;
  TimeBar time_;
  std::array<std::uint32_t, Labyrinth::kLargestSide> visited_{};  // a bit for each cell
  int gems_in_a_row_ = 0;
  bool map_shown_ = false;
};

}  // namespace games
