#include "tests/support/maze_bot.hpp"

#include <deque>
#include <set>

namespace ledcade::test {
namespace {

struct Move {
  Button button;
  int x;
  int y;
};
constexpr std::array kMoves{Move{Button::Right, 1, 0}, Move{Button::Up, 0, -1},
                            Move{Button::Down, 0, 1}, Move{Button::Left, -1, 0}};

struct Walk {
  int x;
  int y;
  std::vector<Button> way;
};

bool fits(const Screen& screen, int left, int top, int size) {
  for (int y = top; y < top + size; ++y) {
    for (int x = left; x < left + size; ++x) {
      if (x < 0 || y < 0 || y >= std::ssize(screen) || (x < 32 && screen[y][x] == 'G'))
        return false;
    }
  }
  return true;
}

}  // namespace

std::optional<MazeSight> look_at_maze(const Screen& screen) {
  const Screen maze(screen.begin(), screen.end() - 1);  // the last row is the time bar
  const int red = count(maze, 'R');
  const std::string outer_wall(31, 'G');
  if ((red != 1 && red != 4) ||
      !(maze[0].starts_with(outer_wall) || maze[1].starts_with(outer_wall))) {
    return std::nullopt;
  }
  const int size = red == 4 ? 2 : 1;
  int top = 0;
  while (maze[top].find('R') == std::string::npos) ++top;

  std::deque<Walk> walks{{static_cast<int>(maze[top].find('R')), top, {}}};
  std::set<std::pair<int, int>> visited;
  for (; !walks.empty(); walks.pop_front()) {
    const Walk& walk = walks.front();
    if (walk.x == 31) return MazeSight{size, walk.way};
    for (const Move& move : kMoves) {
      Walk next{walk.x + move.x, walk.y + move.y, walk.way};
      if (!fits(maze, next.x, next.y, size) || !visited.emplace(next.x, next.y).second) continue;
      next.way.push_back(move.button);
      walks.push_back(next);
    }
  }
  return std::nullopt;
}

}  // namespace ledcade::test
