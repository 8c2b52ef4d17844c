// The modes that the monitor knows, and how it tells them from their syncs.
#pragma once

#include <string>
#include <vector>

#include "emu/core/time.hpp"

namespace ledcade::vga {

struct Mode {
  // In pixels or lines, in the order in which they come.
  struct Axis {
    [[nodiscard]] constexpr int before_picture() const { return sync + back_porch; }
    [[nodiscard]] constexpr int total() const { return visible + front_porch + before_picture(); }
    bool operator==(const Axis&) const = default;

    int visible, front_porch, sync, back_porch;
    bool positive;
  };

  [[nodiscard]] Time line_period() const { return duration_of(across.total(), pixel_khz * 1000); }
  [[nodiscard]] Time frame_period() const { return line_period() * down.total(); }
  // "800x600 at 60 Hz"
  [[nodiscard]] std::string name() const;
  bool operator==(const Mode&) const = default;

  int hz;  // as it is known
  std::int64_t pixel_khz;
  Axis across, down;
};

inline constexpr Mode kUsualMode{60, 25'175, {640, 16, 96, 48, false}, {480, 10, 2, 33, false}};

// What a monitor can measure.
struct Signal {
  Time line;
  double lines;  // in a frame
  Time hsync_width, vsync_width;
  bool hsync_positive, vsync_positive;
};

// Whether any mode could have lines this long.
[[nodiscard]] bool is_in_range(Time line);
// None if it is out of range; several if only their pixel clocks differ, the commonest first.
[[nodiscard]] std::vector<Mode> modes_of(const Signal& signal);
// The one whose lines are most nearly this long; the usual one if there are no lines.
[[nodiscard]] Mode nearest_mode(Time line);
// "640x480 needs 31.5 kHz, and 525 lines at 60 Hz"
[[nodiscard]] std::string needs_of(const Mode& mode);

}  // namespace ledcade::vga
