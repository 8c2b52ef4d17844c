#pragma once

#include "emu/ui/debugger/waveform_lanes.hpp"

namespace ledcade::ui {

// The nets over time, with zoom, pan and two cursors.
class WaveformView {
 public:
  void draw(Context& context);

 private:
  void draw_buttons(Context& context);
  void export_view(Context& context) const;
  void place_view(const Context& context);
  void zoom(double factor, Time around);
  void take_mouse(Context& context, const TimeAxis& axis, const Lane& lane);
  void draw_marks(const Context& context, const TimeAxis& axis, Area area) const;

  Time left_ = 0;
  Time span_ = 20 * kMillisecond;
  bool following_ = true;
  std::array<std::optional<Time>, 2> cursors_;
  int selections_seen_ = 0;
  Time now_seen_ = 0;
  double speed_seen_ = 0;  // 0 while paused
};

}  // namespace ledcade::ui
