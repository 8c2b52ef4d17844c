// With LEDCADE_WIDGET_MAP=FILE in the environment, that file always says what the window shows: a
// line "X Y WIDTH HEIGHT LABEL" for each widget and text. Tests and scripts find things by it.
#pragma once

#include <imgui.h>

#include <string_view>

namespace ledcade::ui {

void note_place(std::string_view label, ImVec2 corner, ImVec2 size);
// Of the last item. What follows ## is left out.
void note_item(std::string_view label);
// At a frame's end; `shown` is false for one that is off the screen.
void finish_widget_map(bool shown);

}  // namespace ledcade::ui
