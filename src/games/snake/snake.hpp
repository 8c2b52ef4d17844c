// Eat eight fruit to clear a round, and keep off the walls and your own tail. Z dashes.
#pragma once

#include "src/games/round_game.hpp"

namespace games {

class Snake final : public RoundGame {
 public:
  [[nodiscard]] std::string_view name() const override { return "SNAKE"; }
  [[nodiscard]] std::string_view id() const override { return "snake"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 2; }
  [[nodiscard]] Reading autopilot() const override;

 private:
  static constexpr std::size_t kLongest = 64;
  using Rows = std::array<std::uint32_t, Canvas::kLargestSide>;  // a bit for each pixel

  void set_up(Context& context) override;
  void play(Context& context) override;
  void draw_field(Canvas& canvas) const override;
  void draw_art(Canvas& canvas, Band band, int ticks) const override;

  void queue_turn(Key direction);
  void move(Context& context);
  void eat(Context& context);
  [[nodiscard]] bool plan_has_wall(Point at) const;
  [[nodiscard]] bool is_wall(Point at) const { return (walls_[at.y] >> at.x & 1) != 0; }
  [[nodiscard]] int room_from(Point start) const;
  [[nodiscard]] bool is_free(Point at) const;
  [[nodiscard]] Point free_place(Random& random) const;

  Rows walls_{};
  std::array<Point, kLongest> body_{};  // the head first
  int length_ = 0;
  int growth_due_ = 0;
  Key heading_ = Key::Right;
  std::array<Key, 2> turns_{};  // so that two quick presses within one move both count
  std::size_t turns_waiting_ = 0;
  int ticks_to_move_ = 0;
  Point fruit_;
  int eaten_ = 0;
  Point treat_;  // worth more, but it does not stay
  int treat_ticks_ = 0;
};

}  // namespace games
