#include "emu/ui/platform/x11_zoom.hpp"

#include <X11/Xlib.h>

#include <algorithm>

#include "emu/core/text.hpp"

namespace ledcade::ui {

float x11_zoom() {
  constexpr std::int64_t kPlainDpi = 96;
  ::Display* display = XOpenDisplay(nullptr);
  if (display == nullptr) return 1;
  const char* setting = XGetDefault(display, "Xft", "dpi");
  const std::int64_t dpi = parse_decimal(setting != nullptr ? setting : "", 1).value_or(kPlainDpi);
  XCloseDisplay(display);
  return std::clamp(static_cast<float>(dpi) / kPlainDpi, 1.0F, 4.0F);
}

}  // namespace ledcade::ui
