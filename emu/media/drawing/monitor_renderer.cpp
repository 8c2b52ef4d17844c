#include "emu/media/drawing/monitor_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "emu/media/drawing/bezel.hpp"
#include "emu/media/drawing/lcd_module.hpp"

namespace ledcade {

MonitorRenderer::MonitorRenderer(const Setup& setup)
    : DisplayRenderer(setup),
      across_(footprints(layout().cells().width, layout().board().width)),
      down_(footprints(layout().cells().height, layout().board().height)) {
  if (setup.view.style == Style::Flat) return;
  if (setup.look.is_monitor()) {
    draw_case();
  } else {
    draw_colour_module(canvas(), layout().board());
  }
}

Box MonitorRenderer::draw(const Picture& pixels) {
  const Picture before = std::exchange(shown_, turned(pixels));
  const bool afresh = before.pixels.empty();
  // For each row of pixels, the columns that differ.
  std::vector<Box> differing(shown_.height, afresh ? Box{0, 0, shown_.width, 1} : Box{});
  for (int y = 0; y < shown_.height && !afresh; ++y) {
    if (std::memcmp(&before.at(0, y), &shown_.at(0, y), sizeof(Rgb) * shown_.width) == 0) continue;
    int left = 0;
    int right = shown_.width;
    while (before.at(left, y) == shown_.at(left, y)) ++left;
    while (before.at(right - 1, y) == shown_.at(right - 1, y)) --right;
    differing[y] = {left, 0, right - left, 1};
  }

  const Box screen = layout().board();
  Box changed;
  for (int y = 0; y < screen.height; ++y) {
    Box columns;
    for (std::size_t n = 0; n < down_[y].shares.size(); ++n) {
      if (const Box& row = differing[down_[y].first + n]; !row.empty())
        columns = columns.joined(row);
    }
    if (columns.empty()) continue;
    const int left = columns.x * screen.width / shown_.width;
    const int right =
        ((columns.x + columns.width) * screen.width + shown_.width - 1) / shown_.width;
    draw_row(y, left, right);
    changed = changed.joined({screen.x + left, screen.y + y, right - left, 1});
  }
  return afresh ? Box{0, 0, image().width, image().height} : changed;
}

std::vector<MonitorRenderer::Footprint> MonitorRenderer::footprints(int pixels, int length) {
  std::vector<Footprint> all;
  for (int place = 0; place < length; ++place) {
    Footprint& footprint = all.emplace_back(Footprint{place * pixels / length});
    for (int pixel = footprint.first, covered = 0; covered < 256; ++pixel) {
      const int until = std::min(256, 256 * ((pixel + 1) * length - place * pixels) / pixels);
      footprint.shares.push_back(until - std::exchange(covered, until));
    }
  }
  return all;
}

// Dark plastic, lit from above, round a black margin.
void MonitorRenderer::draw_case() {
  const Box screen = layout().board();
  const auto unit = static_cast<float>(std::min(screen.width, screen.height)) / 100;
  const auto inside = [](float distance) { return std::clamp(distance + 0.5F, 0.0F, 1.0F); };
  const Box area = screen.grown(static_cast<int>(5 * unit)).within(setup().image);
  for (int row = area.y; row < area.y + area.height; ++row) {
    const auto y =
        static_cast<float>(std::max({screen.y - row, row + 1 - screen.y - screen.height, 0}));
    const float height = 1 - static_cast<float>(row - area.y) / static_cast<float>(area.height);
    for (int column = area.x; column < area.x + area.width; ++column) {
      const auto x = static_cast<float>(
          std::max({screen.x - column, column + 1 - screen.x - screen.width, 0}));
      const float margin = inside(0.9F * unit - std::max(x, y));
      const float depth = 2.2F * unit - std::hypot(std::max(x - 1.6F * unit, 0.0F),
                                                   std::max(y - 1.6F * unit, 0.0F));
      const float grey =
          (1 - margin) * (38 + 12 * height + 26 * height * inside(0.25F * unit - depth));
      const auto mix = [&](std::uint8_t backdrop, float tint) {
        return static_cast<std::uint8_t>(
            std::lerp(static_cast<float>(backdrop), grey * tint, inside(depth)));
      };
      canvas().at(column, row) = {mix(kBackdrop.red, 0.96F), mix(kBackdrop.green, 1),
                                  mix(kBackdrop.blue, 1.1F)};
    }
  }
}

Picture MonitorRenderer::turned(const Picture& pixels) const {
  if (setup().view.quarter_turns == 0) return pixels;
  Picture result(layout().cells().width, layout().cells().height);
  for (int y = 0; y < pixels.height; ++y) {
    for (int x = 0; x < pixels.width; ++x) {
      const Spot cell = layout().cell_of({x, y});
      result.at(cell.x, cell.y) = pixels.at(x, y);
    }
  }
  return result;
}

void MonitorRenderer::draw_row(int y, int left, int right) {
  const Box screen = layout().board();
  for (int x = left; x < right; ++x) {
    std::array<int, 3> sums{};
    int row = down_[y].first;
    for (const int down : down_[y].shares) {
      const Rgb* pixel = &shown_.at(across_[x].first, row++);
      for (const int across : across_[x].shares) {
        sums[0] += down * across * pixel->red;
        sums[1] += down * across * pixel->green;
        sums[2] += down * across * pixel++->blue;
      }
    }
    const auto level = [&](int n) { return static_cast<std::uint8_t>((sums[n] + 0x8000) >> 16); };
    canvas().at(screen.x + x, screen.y + y) = {level(0), level(1), level(2)};
  }
}

}  // namespace ledcade
