#include "src/games/arcade.hpp"

#include "src/games/font.hpp"

namespace games {
namespace {

constexpr int kTicksBeforeDemo = 15 * kTicksPerSecond;
constexpr int kTicksBetweenDemos = 3 * kTicksPerSecond;

constexpr std::array kBrowse{Note{784, 2}};
constexpr std::array kChoose{Note{784, 3}, Note{1175, 4}};
constexpr std::array kBack{Note{784, 3}, Note{523, 4}};

}  // namespace

void Arcade::open(std::string_view id) {
  for (std::size_t index = 0; index < programs_.size(); ++index) {
    if (const Game* game = programs_[index]->game(); game == nullptr || game->id() != id) continue;
    choose(index);
    in_program_ = true;
    programs_[index]->enter();
  }
}

void Arcade::tick(const Reading& reading, Canvas& canvas) {
  ++ticks_;
  canvas.clear();
  if (!reading.connected) {
    const bool lit = blink(static_cast<int>(ticks_ % kTicksPerSecond), kTicksPerSecond);
    draw_two_lines(canvas, "PLUG IN", lit ? Colour::Amber : Colour::Red, "NUNCHUK", Colour::Red);
    tone_ = 0;
    return;
  }

  input_.take(reading);
  // Seeded by the tick's number: what is drawn from it depends on the player's timing alone.
  Random random(ticks_);
  Context context{input_, jukebox_, random, canvas.size()};
  if (!in_program_) {
    update_menu(context);
  } else if (!programs_[chosen_]->update(context)) {
    in_program_ = false;
    jukebox_.play(kBack);
  }
  if (in_program_) {
    programs_[chosen_]->draw(canvas);
  } else if (demo_) {
    demo_->draw(canvas);
  } else {
    draw_menu(canvas);
  }
  tone_ = jukebox_.advance();
}

void Arcade::update_menu(Context& context) {
  idle_ticks_ = input_.any_held() ? 0 : idle_ticks_ + 1;
  if (demo_) {
    // A press only ends the demo, and leaves its game chosen.
    const bool interrupted = input_.any_held();
    if (!interrupted && demo_->update(context)) return;
    demo_.reset();
    if (interrupted) return;
    do {
      choose((chosen_ + 1) % programs_.size());
    } while (programs_[chosen_]->game() == nullptr);
    idle_ticks_ = kTicksBeforeDemo - kTicksBetweenDemos;
  }
  ++preview_ticks_;
  const bool forward = input_.pressed(Key::Right) || input_.pressed(Key::Down);
  if (forward || input_.pressed(Key::Left) || input_.pressed(Key::Up)) {
    choose((chosen_ + (forward ? 1 : programs_.size() - 1)) % programs_.size());
    jukebox_.play(kBrowse);
  } else if (input_.pressed(Key::Z)) {
    in_program_ = true;
    programs_[chosen_]->enter();
    jukebox_.play(kChoose);
  } else if (Game* game = programs_[chosen_]->game();
             game != nullptr && idle_ticks_ >= kTicksBeforeDemo) {
    demo_.emplace(*game, context);
  }
}

void Arcade::choose(std::size_t index) {
  chosen_ = index;
  preview_ticks_ = 0;
}

void Arcade::draw_menu(Canvas& canvas) const {
  const Program& program = *programs_[chosen_];
  program.draw_preview(canvas, preview_ticks_);
  const int top = canvas.height() - kTextHeight - 1;
  const int nudge = blink(preview_ticks_, kTicksPerSecond) ? 1 : 0;
  draw_centred(canvas, program.name(), top, Colour::Amber);
  draw_text(canvas, "<", {nudge, top}, Colour::Red);
  draw_text(canvas, ">", {canvas.width() - text_width(">") - nudge, top}, Colour::Red);
}

}  // namespace games
