#include "src/games/maze3d/maze3d.hpp"

#include "src/games/maze/maze_art.hpp"
#include "src/games/maze3d/raycaster.hpp"

namespace games {
namespace {

constexpr int kMapCost = 3;
constexpr int kOpeningMapTicks = 3 * kTicksPerSecond / 2;

constexpr std::array kFootfall{Note{147, 2}};
constexpr std::array kBump{Note{82, 5}};
// They climb for as long as each step finds a gem.
constexpr std::array kGemNotes{Note{659, 4},  Note{784, 4},  Note{880, 4},  Note{988, 4},
                               Note{1175, 4}, Note{1319, 4}, Note{1568, 4}, Note{1760, 4}};

}  // namespace

void Maze3d::set_up(Context& context) {
  const Size cells{std::min(6 + round(), 15), std::min(3 + (round() + 1) / 2, 7)};
  labyrinth_.generate(cells, context.random);
  explorer_ = Explorer(labyrinth_);
  visited_ = {};
  visited_[labyrinth_.start().y] = 1U << labyrinth_.start().x;
  gems_in_a_row_ = 0;
  map_shown_ = true;
  const int ticks_per_cell = std::max(20, 75 - 5 * round());
  time_ = TimeBar(cells.width * cells.height * ticks_per_cell + labyrinth_.way_length() * 20 +
                  12 * kTicksPerSecond);
}

// A round opens with a free look at the map, which any move ends.
void Maze3d::play(Context& context) {
  const bool free_look = map_shown_ && ticks() < kOpeningMapTicks && !context.input.any_held();
  map_shown_ = free_look || context.input.held(Key::Z);
  if (free_look) return;
  for (int n = 0; n < (map_shown_ ? kMapCost : 1); ++n) time_.run_down(context.sound);

  const Explorer::Event event = explorer_.update(context.input, labyrinth_);
  if (!labyrinth_.size().contains(explorer_.cell())) {
    win(context, 20 * round() + time_.seconds_left(), {screen().width / 2, screen().height / 2},
        "FREE!");
  } else if (time_.is_up()) {
    lose(context, "TIME", "UP");
  } else if (event == Explorer::Event::Stepped) {
    take_gem(context);
  } else if (event == Explorer::Event::Bumped) {
    context.sound.play(kBump);
  }
}

void Maze3d::take_gem(Context& context) {
  const Point cell = explorer_.cell();
  if (!has_gem(cell)) {
    gems_in_a_row_ = 0;
    context.sound.play_if_silent(kFootfall);
    return;
  }
  visited_[cell.y] |= 1U << cell.x;
  add_points(1);
  context.sound.play(std::span(kGemNotes).subspan(gems_in_a_row_++ % kGemNotes.size(), 1));
}

void Maze3d::draw_field(Canvas& canvas) const {
  if (map_shown_) {
    draw_map(canvas);
  } else {
    const Raycaster view(canvas, {0, canvas.height() - 1}, labyrinth_, explorer_.viewpoint(),
                         round() - 1, ticks());
    for (int y = 0; y < labyrinth_.size().height; ++y) {
      for (int x = 0; x < labyrinth_.size().width; ++x) {
        // The one that is being taken stays until the eye has reached it.
        if (has_gem({x, y}) || (gems_in_a_row_ > 0 && explorer_.cell() == Point{x, y}))
          view.draw_gem({x, y});
      }
    }
  }
  time_.draw(canvas);
}

// The player is red, with a nose that blinks.
void Maze3d::draw_map(Canvas& canvas) const {
  const Size cells = labyrinth_.size();
  const int pitch =
      std::min((canvas.width() - 2) / cells.width, (canvas.height() - 2) / cells.height) / 2 * 2;
  const Point corner{(canvas.width() - cells.width * pitch) / 2,
                     (canvas.height() - 2 - cells.height * pitch) / 2};
  const auto middle_of = [&](Point cell) {
    return corner + cell * pitch + Point{pitch / 2, pitch / 2};
  };
  draw_walls(canvas, labyrinth_, corner, pitch);
  canvas.fill(corner + labyrinth_.last_cell() * pitch + Point{pitch, 1}, {1, pitch - 1},
              Colour::Amber);
  canvas.set(middle_of(explorer_.cell()), Colour::Red);
  if (blink(ticks(), 20))
    canvas.set(middle_of(explorer_.cell()) + step_of(explorer_.heading()),
               canvas.pick(Colour::White, Colour::Amber));
}

// A walk down one long corridor, which looks the same after every cell.
void Maze3d::draw_art(Canvas& canvas, Band band, int ticks) const {
  Labyrinth corridor;
  Random random;
  corridor.generate({Labyrinth::kLargestSide, 1}, random);
  const Point sway{ticks * 28 % kCell, kCell / 2 - 160 + 4 * to_and_fro(ticks, 80)};
  const Raycaster view(canvas, band, corridor, {sway, {kCell, 0}}, ticks / 240, ticks);
  for (int x = 4; x > 0 && band.height > 3; --x) view.draw_gem({x, 0});
}

}  // namespace games
