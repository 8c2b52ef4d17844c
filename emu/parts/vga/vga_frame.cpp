#include "emu/parts/vga/vga_frame.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

namespace ledcade::vga {
namespace {

constexpr Time kLongestFrame = 22 * kMillisecond;
constexpr std::size_t kMostLines = 2048;
constexpr std::size_t kMostColourChanges = 1 << 20;
constexpr std::size_t kEdgesToJudge = 128;

// How far it adjusts.
constexpr int kPixelReach = 16;
constexpr int kLineReach = 8;

bool fit(const std::vector<double>& edges, const Grid& grid) {
  const auto astray = std::ranges::count_if(edges, [&](double share) {
    const double place = share * grid.pixels_per_line - grid.phase;
    return std::abs(place - std::round(place)) > 0.1;
  });
  return astray <= std::ssize(edges) / 16;
}

// Moves `start` as little as lets `length` from there cover all that is lit.
void cover(int& start, int length, std::pair<int, int> lit, int standard, int reach) {
  const auto [first, end] = lit;
  if (first >= end || end - first > length) return;
  const int wanted = std::clamp(start, end - length, first);
  if (std::abs(wanted - standard) <= reach) start = wanted;
}

}  // namespace

void Frame::begin(Time sync_began, Rgb colour) {
  start_ = sync_began;
  lines_.clear();
  changes_ = {{0, colour}};
}

void Frame::add_line(Time sync_began) {
  if (sync_began >= start_ && sync_began - start_ < kLongestFrame && lines_.size() < kMostLines)
    lines_.push_back(offset_of(sync_began));
}

void Frame::add_colour(Time time, Rgb colour) {
  if (time - start_ < kLongestFrame && changes_.size() < kMostColourChanges)
    changes_.push_back({offset_of(time), colour});
}

Time Frame::line_period() const {
  return lines_.size() < 2 ? 0 : kUnit * (lines_.back() - lines_[0]) / (std::ssize(lines_) - 1);
}

// VSYNC moves with HSYNC in the standard, and in many designs with the picture's left edge.
int Frame::row_of(Time sync_began, Time period, const Grid& grid) const {
  const double lines = to_seconds(sync_began - start_) / to_seconds(period);
  return static_cast<int>(std::floor(lines + 0.59)) - grid.mode.down.before_picture() - grid.top;
}

bool Frame::adjust(Grid& grid) const {
  const bool fits = adjust_clock(grid);
  adjust_position(grid);
  return fits;
}

Picture Frame::sample(const Grid& grid) const {
  const int width = grid.width();
  Picture picture(width, grid.height());
  const double pixel = static_cast<double>(line_period()) / kUnit / grid.pixels_per_line;
  auto change = changes_.begin();
  int y = first_row(grid);
  for (auto line = lines_.begin(); line != lines_.end() && y < picture.height; ++line, ++y) {
    const double first_middle = *line + (grid.left + grid.phase + 0.5) * pixel;
    for (int x = 0; x < width && y >= 0;) {
      const auto next = change + 1;
      const double end =
          next == changes_.end() ? width : std::ceil((next->at - first_middle) / pixel);
      const int until = static_cast<int>(std::clamp<double>(end, x, width));
      std::fill_n(&picture.at(x, y), until - x, change->colour);
      x = until;
      if (x < width) change = next;
    }
  }
  return picture;
}

void Frame::copy_state(StateCopier& copier) {
  copier.copy(start_);
  copier.copy_resizable(lines_);
  copier.copy_resizable(changes_);
}

Frame::Offset Frame::offset_of(Time time) const {
  return static_cast<Offset>((time - start_) / kUnit);
}

int Frame::first_row(const Grid& grid) const {
  return row_of(start_ + kUnit * lines_[0], line_period(), grid);
}

// With its line, and how far through that it is, from 0 to 1.
template <typename Visit>
void Frame::for_each_change(Visit visit) const {
  const double lines_per_unit = kUnit / static_cast<double>(line_period());
  std::size_t line = 0;
  for (const Change& change : changes_) {
    while (line + 1 < lines_.size() && lines_[line + 1] <= change.at) ++line;
    const double since = static_cast<double>(change.at) - lines_[line];
    visit(change, static_cast<int>(line), since * lines_per_unit);
  }
}

// Colours change between pixels, so the right clock has all their edges at one phase.
bool Frame::adjust_clock(Grid& grid) const {
  constexpr double kTurn = 2 * std::numbers::pi;
  // Not in whole lines, so that the edges that it takes are from all across the picture.
  const std::size_t stride = changes_.size() / kEdgesToJudge | 1;
  std::vector<double> edges;
  std::size_t due = 0;
  for_each_change([&](const Change& /*change*/, int /*line*/, double share) {
    if (share < 0 || due-- > 0) return;
    edges.push_back(share);
    due = stride + edges.size() % 3 - 1;
  });
  if (fit(edges, grid)) return true;

  for (int step = 0; step <= 2 * kPixelReach; ++step) {
    Grid tried = grid;
    tried.pixels_per_line = grid.mode.across.total() + (step % 2 == 1 ? step + 1 : -step) / 2;
    std::complex<double> sum;
    for (const double share : edges) sum += std::polar(1.0, kTurn * share * tried.pixels_per_line);
    tried.phase = std::arg(sum) / kTurn;
    if (!fit(edges, tried)) continue;
    grid = tried;
    return true;
  }
  return false;
}

LitArea Frame::lit_area(const Grid& grid) const {
  std::pair columns{INT_MAX, INT_MIN};
  std::pair rows = columns;
  const int first = first_row({grid.mode});
  bool was_lit = false;
  for_each_change([&](const Change& change, int line, double share) {
    const bool lit = change.colour != Rgb{};
    if (std::exchange(was_lit, lit) == lit) return;
    const auto x =
        static_cast<int>(std::lround(std::max(share, 0.0) * grid.pixels_per_line - grid.phase));
    columns = {std::min(columns.first, x), std::max(columns.second, x)};
    rows = {std::min(rows.first, first + line), first + line + 1};
  });
  return {columns, rows};
}

void Frame::adjust_position(Grid& grid) const {
  const auto [columns, rows] = lit_area(grid);
  cover(grid.left, grid.width(), columns, grid.mode.across.before_picture(), kPixelReach);
  cover(grid.top, grid.height(), rows, 0, kLineReach);
}

}  // namespace ledcade::vga
