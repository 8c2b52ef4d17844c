// One frame of a VGA signal as its wires carried it, and how to make pixels of it.
#pragma once

#include <utility>
#include <vector>

#include "emu/core/snapshot.hpp"
#include "emu/core/time.hpp"
#include "emu/parts/picture.hpp"
#include "emu/parts/vga/vga_mode.hpp"

namespace ledcade::vga {

// Where the pixels lie. The syncs do not say, so a monitor starts from the standard and adjusts.
struct Grid {
  [[nodiscard]] int width() const { return mode.across.visible; }
  [[nodiscard]] int height() const { return mode.down.visible; }

  Mode mode = kUsualMode;
  int pixels_per_line = mode.across.total();
  double phase = 0;                         // of a pixel's start, in pixels
  int left = mode.across.before_picture();  // pixels from the start of a line's sync
  int top = 0;                              // lines later than the standard
};

// The first column and row that are lit, and those just past the last.
struct LitArea {
  std::pair<int, int> columns;  // from the start of a line's sync
  std::pair<int, int> rows;     // as the standard counts them
};

class Frame {
 public:
  // `sync_began` is the start of its vertical sync, which is over by now.
  void begin(Time sync_began, Rgb colour);
  // Both drop what could belong to no frame that is in range.
  void add_line(Time sync_began);
  void add_colour(Time time, Rgb colour);

  // The mean; 0 with fewer than two lines.
  [[nodiscard]] Time line_period() const;
  // The row of the picture that the line with this sync gives; it may lie outside.
  [[nodiscard]] int row_of(Time sync_began, Time period, const Grid& grid) const;

  // These need two lines or more. `grid` moves only if this frame does not fit it;
  // false if its colours change at no pixel clock within reach.
  bool adjust(Grid& grid) const;
  [[nodiscard]] Picture sample(const Grid& grid) const;
  // Between the changes to and from black; empty if there are none.
  [[nodiscard]] LitArea lit_area(const Grid& grid) const;

  void copy_state(StateCopier& copier);

 private:
  // From the frame's start, in 16 ps, which keeps the busiest frame small.
  using Offset = std::uint32_t;
  static constexpr Time kUnit = 16;

  struct Change {
    Offset at;
    Rgb colour;
  };

  [[nodiscard]] Offset offset_of(Time time) const;
  [[nodiscard]] int first_row(const Grid& grid) const;
  template <typename Visit>
  void for_each_change(Visit visit) const;
  bool adjust_clock(Grid& grid) const;
  void adjust_position(Grid& grid) const;

  Time start_ = kLongAgo;
  std::vector<Offset> lines_;
  std::vector<Change> changes_;
};

}  // namespace ledcade::vga
