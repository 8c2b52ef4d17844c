// Lights every LED in each colour, then shows the stick, the tilt and both buttons.
#pragma once

#include "src/games/arcade.hpp"

namespace games {

class TestScreen final : public Program {
 public:
  [[nodiscard]] std::string_view name() const override { return "TEST"; }
  void draw_preview(Canvas& canvas, int ticks) const override;
  void enter() override { ticks_ = 0; }
  bool update(Context& context) override;
  void draw(Canvas& canvas) const override;

 private:
  void draw_controller(Canvas& canvas) const;

  int ticks_ = 0;
  Input input_;
};

}  // namespace games
