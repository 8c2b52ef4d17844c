// The panels that keep no state of their own. Each has its file.
#pragma once

#include "emu/parts/hub75_panel.hpp"
#include "emu/parts/led_array.hpp"
#include "emu/parts/sd_card.hpp"
#include "emu/parts/vga_monitor.hpp"
#include "emu/ui/debugger/context.hpp"
#include "emu/ui/display_view.hpp"

namespace ledcade::ui {

// The selected transaction's fields, with what it caused or what caused it.
void draw_transaction_detail(Context& context);

// Outlines the selection's LEDs on the display, which lies in `area`, and takes clicks on them.
void draw_led_picker(Context& context, const DisplayView& display, Area area);

void draw_mcu_panel(const stm32::Mcu& mcu);
[[nodiscard]] bool has_panel(const Part& part);
void draw_part_panel(Context& context, const Part& part);
void draw_scan_panel(const Hub75Panel& panel);
void draw_monitor_panel(const VgaMonitor& monitor);
void draw_array_panel(const LedArray& array);
void draw_battery_panel(Context& context);
void draw_card_panel(Context& context, const SdCard& card);
void draw_console_panel(const Context& context);
void draw_warnings_panel(Context& context);
void draw_load_panel(const Context& context);

}  // namespace ledcade::ui
