// A Game that has only its rules and its art to supply: this keeps the round and the score, lays
// out the title, and shows a round's win or the game's end.
#pragma once

#include "src/games/game.hpp"

namespace games {

class RoundGame : public Game {
 public:
  void draw_preview(Canvas& canvas, int ticks) const override;
  void draw_title(Canvas& canvas, int ticks) const override;

  void start_round(int round, Context& context) final;
  Status update(Context& context) final;
  void draw(Canvas& canvas) const final;
  [[nodiscard]] std::uint32_t score() const final { return score_; }

 protected:
  ~RoundGame() = default;

  virtual void set_up(Context& context) = 0;
  virtual void play(Context& context) = 0;
  virtual void draw_field(Canvas& canvas) const = 0;
  // An animation for the menu and the title, in a band of 3 to 25 rows.
  virtual void draw_art(Canvas& canvas, Band band, int ticks) const = 0;
  // Up to the canvas's width.
  [[nodiscard]] virtual std::string_view title() const { return name(); }

  void add_points(int points) { score_ += points; }
  // Rings spread from `centre`, and then the bonus is counted up.
  void win(Context& context, int bonus, Point centre, std::string_view word = "CLEAR!");
  void lose(Context& context, std::string_view upper = "GAME", std::string_view lower = "OVER");

  [[nodiscard]] bool playing() const { return phase_ == Phase::Playing; }
  [[nodiscard]] int round() const { return round_; }
  [[nodiscard]] int ticks() const { return ticks_; }  // since the round began
  [[nodiscard]] Size screen() const { return screen_; }
  // The panel has twice the matrix's rows.
  [[nodiscard]] bool tall() const { return screen_.height >= screen_.width; }

 private:
  enum class Phase : std::uint8_t { Playing, Won, Lost };

  Size screen_;
  int round_ = 0;
  int ticks_ = 0;
  std::uint32_t score_ = 0;
  Phase phase_ = Phase::Playing;
  int ending_ticks_ = 0;
  std::uint32_t bonus_ = 0;
  Point centre_;
  std::string_view upper_word_;
  std::string_view lower_word_;
};

}  // namespace games
