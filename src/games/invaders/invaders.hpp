// Shoot the swarm before it lands, with three lives. The stick or the tilt steers, and Z fires.
#pragma once

#include "src/games/invaders/swarm.hpp"
#include "src/games/round_game.hpp"

namespace games {

class Invaders final : public RoundGame {
 public:
  [[nodiscard]] std::string_view name() const override { return "ALIENS"; }
  [[nodiscard]] std::string_view id() const override { return "invaders"; }
  [[nodiscard]] std::uint16_t score_key() const override { return 4; }
  [[nodiscard]] Reading autopilot() const override;

 private:
  // Its height is in 256ths of a pixel.
  struct Missile {
    int x;
    int fine_y;

    [[nodiscard]] Point pixel() const { return {x, fine_y >> 8}; }
  };
  struct Burst {
    Point centre;
    int ticks_left = 0;
  };

  [[nodiscard]] std::string_view title() const override { return "INVADERS"; }
  void set_up(Context& context) override;
  void play(Context& context) override;
  void draw_field(Canvas& canvas) const override;
  void draw_art(Canvas& canvas, Band band, int ticks) const override;

  void fly_shot(Context& context);
  void march(Context& context);
  void release_bomb(Random& random);
  void fly_bombs(Context& context);
  void fly_saucer(Context& context);
  bool hits_shield(Point pixel);
  [[nodiscard]] Point muzzle() const { return {cannon_ >> 8, screen().height - 2}; }
  [[nodiscard]] int shield_top() const { return screen().height - (tall() ? 7 : 4); }

  Swarm swarm_;
  int ticks_to_march_ = 0;
  int marches_ = 0;
  int cannon_ = 0;  // in 256ths of a pixel
  std::optional<Missile> shot_;
  int ticks_to_reload_ = 0;
  std::array<std::optional<Missile>, 4> bombs_{};
  int ticks_to_bomb_ = 0;
  std::array<std::uint32_t, 2> shields_{};  // a bit for each pixel of their rows
  std::optional<int> saucer_;               // its middle
  Burst burst_;
  int wrecked_ticks_ = 0;
  int spare_lives_ = 0;
};

}  // namespace games
