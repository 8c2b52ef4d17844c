// The menu, and whichever program was chosen from it. Left alone, the menu plays demos.
#pragma once

#include <optional>
#include <span>

#include "src/games/demo.hpp"

namespace games {

// An entry of the menu.
class Program {
 public:
  [[nodiscard]] virtual std::string_view name() const = 0;
  virtual void draw_preview(Canvas& canvas, int ticks) const = 0;
  // Null if it is no game.
  [[nodiscard]] virtual Game* game() const { return nullptr; }

  virtual void enter() = 0;
  // False to go back to the menu.
  virtual bool update(Context& context) = 0;
  virtual void draw(Canvas& canvas) const = 0;

 protected:
  ~Program() = default;
};

class Arcade {
 public:
  explicit constexpr Arcade(std::span<Program* const> programs) : programs_(programs) {}

  // Skips the menu, if a game has this id.
  void open(std::string_view id);

  // Everything stands still while the controller is unplugged.
  void tick(const Reading& reading, Canvas& canvas);

  // In Hz; 0 is silence.
  [[nodiscard]] std::uint16_t tone() const { return tone_; }

 private:
  void update_menu(Context& context);
  void choose(std::size_t index);
  void draw_menu(Canvas& canvas) const;

  std::span<Program* const> programs_;
  std::size_t chosen_ = 0;
  bool in_program_ = false;
  std::uint32_t ticks_ = 0;
  int preview_ticks_ = 0;
  int idle_ticks_ = 0;
  std::optional<Demo> demo_;
  Input input_;
  Jukebox jukebox_;
  std::uint16_t tone_ = 0;
};

}  // namespace games
