#pragma once

namespace ledcade::ui {

// How much the X desktop enlarges its text. SDL only knows a monitor's physical density, which says
// nothing of the scale that its user chose.
[[nodiscard]] float x11_zoom();

}  // namespace ledcade::ui
