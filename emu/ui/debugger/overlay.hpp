// The debugger in the window: it lays its panels out around the display.
#pragma once

#include "emu/ui/debugger/breakpoint_panel.hpp"
#include "emu/ui/debugger/toolbar.hpp"
#include "emu/ui/debugger/transaction_list.hpp"
#include "emu/ui/debugger/waveform_view.hpp"
#include "emu/ui/display_view.hpp"

namespace ledcade::ui {

class Overlay {
 public:
  Overlay(Debugger& debugger, Player& player, Notices& notices, bool open)
      : context_{debugger, player, notices}, open_(open) {}

  [[nodiscard]] bool is_open() const { return open_; }
  void set_open(bool open);
  // It needs more frames even if nothing happens.
  [[nodiscard]] bool busy() const { return open_ && list_.busy(); }

  // Both open it.
  void step(Command command);
  void show(const Stop& stop);

  // The part of the window's `area` that the display gets.
  [[nodiscard]] Area display_area(Area area) const;
  // Returns what its buttons asked for.
  [[nodiscard]] Command draw(Area area, const DisplayView& display);

 private:
  [[nodiscard]] Area below_toolbar(Area area) const;
  void draw_tabs();

  Context context_;
  bool open_;
  float toolbar_height_ = 0;
  // Where the user has dragged the dividers, as shares.
  float left_share_ = 0.39F;
  float display_share_ = 0.44F;
  float list_share_ = 0.5F;
  Toolbar toolbar_;
  TransactionList list_;
  WaveformView waveform_;
  BreakpointPanel breakpoints_;
};

}  // namespace ledcade::ui
