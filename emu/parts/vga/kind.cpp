// The VGA monitor as a kind of part.

#include <fmt/core.h>

#include <cmath>

#include "emu/parts/part_kind.hpp"
#include "emu/parts/vga/vga_monitor.hpp"

namespace ledcade::vga {
namespace {

bool is_visible(Led spot, const Grid& grid) {
  return spot.x >= 0 && spot.x < grid.width() && spot.y >= 0 && spot.y < grid.height();
}

// The whole raster from the start of both syncs, with the picture inside it.
Picture draw_raster(const VgaMonitor& monitor, Led beam) {
  constexpr int kShrink = 5;
  const Grid& grid = monitor.grid();
  const int lines = std::max(static_cast<int>(std::lround(monitor.lines_per_frame())), kShrink);
  const int top = grid.mode.down.before_picture() + grid.top;
  const Led spot{(beam.x + grid.left) / kShrink, (beam.y + top) % lines / kShrink};
  Picture raster(grid.pixels_per_line / kShrink, lines / kShrink);
  for (int y = 0; y < raster.height; ++y) {
    for (int x = 0; x < raster.width; ++x) {
      const bool visible = is_visible({x * kShrink - grid.left, y * kShrink - top}, grid);
      raster.at(x, y) = visible ? Rgb{52, 56, 66} : Inspection::kDark;
      if (y == spot.y) raster.at(x, y) = {150, 112, 58};
      if (std::abs(x - spot.x) + std::abs(y - spot.y) < 3) raster.at(x, y) = Inspection::kLit;
    }
  }
  return raster;
}

void inspect(const VgaMonitor& monitor, Inspection& view) {
  for (const std::string& line : monitor.timing()) view.line(line);
  const std::optional<Led> beam = monitor.beam();
  if (!beam) return view.line("No signal", Inspection::Tone::Trouble);
  view.line(fmt::format("Locked: {:.0f} lines of {} pixels, at {:.3f} MHz",
                        monitor.lines_per_frame(), monitor.grid().pixels_per_line,
                        monitor.pixel_hz() / 1e6));
  view.line("The mode is " + monitor.grid().mode.name());
  view.add(Inspection::Rule{});
  const bool visible = is_visible(*beam, monitor.grid());
  view.line(fmt::format("The beam is at x={} y={}{}", beam->x, beam->y, visible ? "" : ", blanked"),
            Inspection::Tone::Active);
  view.add(Inspection::Image{.picture = draw_raster(monitor, *beam)});
}

}  // namespace

PartKind kind() {
  return {
      .name = "vga",
      .help = "A monitor that finds its mode from the syncs, from 640x350 to 1024x768 and 1280x720",
      .pins = always<Pins>(
          {{"HSYNC VSYNC", "Of either polarity"},
           {"R G B", "A bit for each colour"},
           {"R0 R1 R2 R3 R4 R5 R6 R7", "Or several, as through a resistor ladder; R0 is the least",
            Pins::Role::Bits},
           {"G0 G1 G2 G3 G4 G5 G6 G7", "Likewise", Pins::Role::Bits},
           {"B0 B1 B2 B3 B4 B5 B6 B7", "Likewise", Pins::Role::Bits}}),
      .make = make_part<VgaMonitor>,
      .picture = "the mode's visible area, linear in voltage",
      .inspect = inspect_with(inspect)};
}

}  // namespace ledcade::vga
