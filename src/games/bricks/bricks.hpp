// Knock the wall down with three lives. The stick or the tilt steers the bat, and Z serves. Every
// fourth brick drops a gift: more balls, or a wider bat.
#pragma once

#include <optional>

#include "src/games/bricks/wall.hpp"
#include "src/games/round_game.hpp"

namespace games {

class Bricks final : public RoundGame {
 public:
  [[nodiscard]] std::string_view name() const override { return "BRICKS"; }
  [[nodiscard]] std::string_view id() const override { return "bricks"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 3; }
  [[nodiscard]] Reading autopilot() const override;

 private:
  // Places are in 256ths of a pixel, and a direction is 256 long.
  struct Ball {
    Point place;
    Point direction;
  };
  struct Gift {
    Point place;
    bool widens;
  };

  void set_up(Context& context) override;
  void play(Context& context) override;
  void draw_field(Canvas& canvas) const override;
  void draw_art(Canvas& canvas, Band band, int ticks) const override;

  void ready_serve();
  void steer(const Input& input);
  // False once it is lost.
  bool fly(Ball& ball, Context& context);
  bool hits_brick(Point place, Context& context);
  void drop_gift(Context& context);
  [[nodiscard]] int bat_width() const;
  [[nodiscard]] bool over_bat(Point place) const;
  [[nodiscard]] int speed() const;

  Wall wall_;
  std::array<std::optional<Ball>, 3> balls_{};
  std::optional<Gift> gift_;
  int bat_ = 0;  // its middle
  int bat_speed_ = 0;
  int wide_ticks_ = 0;
  int serve_ticks_ = 0;  // until the ball leaves the bat by itself
  int broken_ = 0;
  int returns_ = 0;  // in this life
  int spare_lives_ = 0;
  Point last_brick_;
};

}  // namespace games
