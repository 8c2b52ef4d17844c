#include <fmt/core.h>

#include <algorithm>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

// The whole raster from the start of both syncs, with the picture inside it.
void draw_raster(const VgaMonitor& monitor, VgaMonitor::Beam beam) {
  const vga::Grid& grid = monitor.grid();
  const auto pixels = static_cast<float>(grid.pixels_per_line);
  const auto lines = static_cast<float>(monitor.lines_per_frame());
  const float height = std::clamp(ImGui::GetContentRegionAvail().y, em(4), em(14));
  const Area all{ImGui::GetCursorScreenPos(), {height * pixels / lines, height}};
  const auto at = [&](int x, int y) {
    return all.at(
        static_cast<float>(x + grid.left) / pixels,
        std::fmod(static_cast<float>(y + vga::kLinesBeforePicture + grid.top), lines) / lines);
  };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(all.corner, all.at(1, 1), kWell);
  canvas.AddRectFilled(at(0, 0), at(vga::kWidth, vga::kHeight), kRule);
  const ImVec2 spot = at(beam.x, beam.y);
  canvas.AddLine({all.corner.x, spot.y}, {all.at(1, 0).x, spot.y}, faded(kAccent, 130));
  canvas.AddCircleFilled(spot, em(0.25F), kAccent);
  ImGui::Dummy(all.size);
}

}  // namespace

void draw_monitor_panel(const VgaMonitor& monitor) {
  const std::optional<VgaMonitor::Beam> beam = monitor.beam();
  for (const std::string& line : monitor.timing()) text(line);
  if (!beam) {
    text(kTrouble, "No signal");
    return;
  }
  const vga::Grid& grid = monitor.grid();
  text(fmt::format("Locked: {:.0f} lines of {} pixels, at {:.3f} MHz", monitor.lines_per_frame(),
                   grid.pixels_per_line, monitor.pixel_hz() / 1e6));
  ImGui::Separator();
  draw_raster(monitor, *beam);
  ImGui::SameLine();
  const bool visible =
      beam->x >= 0 && beam->x < vga::kWidth && beam->y >= 0 && beam->y < vga::kHeight;
  text(kAccent,
       fmt::format("The beam is at\nx={} y={}{}", beam->x, beam->y, visible ? "" : "\nblanked"));
}

}  // namespace ledcade::ui
