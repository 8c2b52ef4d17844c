// The debugger in the window: it lays its panels out around the display.
#pragma once

#include "emu/ui/debugger/breakpoint_panel.hpp"
#include "emu/ui/debugger/fpga_panel.hpp"
#include "emu/ui/debugger/memory_panel.hpp"
#include "emu/ui/debugger/toolbar.hpp"
#include "emu/ui/debugger/transaction_list.hpp"
#include "emu/ui/debugger/waveform_view.hpp"
#include "emu/ui/play/display_view.hpp"

namespace ledcade::ui {

class Overlay {
 public:
  Overlay(Transport& transport, Notices& notices, bool open)
      : context_{{}, transport.debugger(), transport, notices}, open_(open) {}

  [[nodiscard]] bool is_open() const { return open_; }
  void set_open(bool open);
  // Of the project that is running; null if none is.
  void set_rebuilder(Rebuilder* rebuilder) { rebuilder_ = rebuilder; }
  // It needs more frames even if nothing happens.
  [[nodiscard]] bool busy() const { return open_ && panels_.list.busy(); }
  // Takes over its layout, tab, selection, filter and zoom.
  void imitate(const Overlay& model);

  // Both open it.
  void step(Command command);
  void show(const Stop& stop);

  // The part of the window's `area` that the display gets.
  [[nodiscard]] Area display_area(Area area) const;
  // Returns what its buttons asked for.
  [[nodiscard]] Command draw(Area area, const DisplayView& display);

 private:
  struct Panels {
    // Where the user has dragged the dividers, as shares.
    float left_share = 0.39F;
    float display_share = 0.44F;
    float list_share = 0.5F;
    std::string tab;
    Toolbar toolbar;
    TransactionList list;
    WaveformView waveform;
    BreakpointPanel breakpoints;
    MemoryPanel memory;
    FpgaPanel fpga;
  };

  [[nodiscard]] Area below_toolbar(Area area) const;
  [[nodiscard]] float display_share() const;
  void draw_tabs();

  Context context_;
  bool open_;
  float toolbar_height_ = 0;
  bool imitating_ = false;
  Rebuilder* rebuilder_ = nullptr;
  Panels panels_;
};

}  // namespace ledcade::ui
