// The panels that keep no state of their own. Each has its file.
#pragma once

#include "emu/ui/debugger/context.hpp"
#include "emu/ui/play/display_view.hpp"

namespace ledcade::ui {

// The selected transaction's fields, with what it caused or what caused it.
void draw_transaction_detail(Context& context);

// Outlines the selection's LEDs on the display, which lies in `area`, and takes clicks on them.
void draw_led_picker(Context& context, const DisplayView& display, Area area);

void draw_mcu_panel(const stm32::Mcu& mcu);
// For a part whose kind can inspect it.
void draw_part_panel(Context& context, const PartDescription& described, const Part& part);
void draw_console_panel(const Context& context);
void draw_warnings_panel(Context& context);
void draw_load_panel(const Context& context);

}  // namespace ledcade::ui
