// What a game implements. GameFlow puts the title, countdown, pause and scores around it.
#pragma once

#include <string_view>

#include "src/games/canvas.hpp"
#include "src/games/input.hpp"
#include "src/games/jukebox.hpp"
#include "src/games/random.hpp"

namespace games {

inline constexpr int kTicksPerSecond = 60;

// The rows at the bottom that the menu and the title keep for a line of text.
inline constexpr int kCaptionHeight = 7;

// What a game is given at each tick.
struct Context {
  const Input& input;
  Jukebox& sound;
  Random& random;
  Size screen;
};

class Game {
 public:
  enum class Status : std::uint8_t { Playing, RoundWon, Over };

  // In capitals, to fit between the menu's arrows.
  [[nodiscard]] virtual std::string_view name() const = 0;
  // For --game: up to eight small letters and digits.
  [[nodiscard]] virtual std::string_view id() const { return {}; }
  // Its best score is stored under this, so it never changes.
  [[nodiscard]] virtual std::uint16_t score_key() const = 0;

  // Each gets a cleared canvas, and leaves the caption's rows alone. `ticks` counts from 0.
  virtual void draw_preview(Canvas& canvas, int ticks) const = 0;
  virtual void draw_title(Canvas& canvas, int ticks) const = 0;

  // Round 1 is a new game.
  virtual void start_round(int round, Context& context) = 0;
  virtual Status update(Context& context) = 0;
  virtual void draw(Canvas& canvas) const = 0;
  [[nodiscard]] virtual std::uint32_t score() const = 0;
  // What a player would do now, for the menu's demos.
  [[nodiscard]] virtual Reading autopilot() const { return {}; }

 protected:
  ~Game() = default;
};

class Scores {
 public:
  [[nodiscard]] virtual std::uint32_t best(std::uint16_t key) const = 0;
  // Keeps it if it is the best.
  virtual void offer(std::uint16_t key, std::uint32_t score) = 0;

 protected:
  ~Scores() = default;
};

// For blinking: true in the first half of each period.
constexpr bool blink(int ticks, int period) {
  return ticks % period < period / 2;
}

}  // namespace games
