#include "emu/ui/window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "emu/core/error.hpp"
#include "emu/ui/icon.hpp"
#include "emu/ui/x11_zoom.hpp"

namespace ledcade::ui {
namespace {

constexpr Extent kDefaultSize{1280, 720};
constexpr Extent kSmallestSize{320, 200};

Uint32 video_after_hints() {
  SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
  SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
  return SDL_INIT_VIDEO;
}

// With no desktop, SDL falls back to a driver that shows nothing.
bool shows_nothing() {
  const std::string_view driver = SDL_GetCurrentVideoDriver();
  return (driver == "offscreen" || driver == "dummy") && SDL_getenv("SDL_VIDEODRIVER") == nullptr;
}

[[noreturn]] void refuse(std::string_view cause) {
  throw RunError(
      fmt::format("cannot open a window: {}. To run without one, add --headless, as in: "
                  "ledcade run cabinet --headless --for 2s --screenshot menu.png",
                  cause));
}

Extent default_size(float scale) {
  if (SDL_Rect room{}; SDL_GetDisplayUsableBounds(0, &room) == 0) {
    scale = std::min({scale, 0.9F * static_cast<float>(room.w) / kDefaultSize.width,
                      0.9F * static_cast<float>(room.h) / kDefaultSize.height});
  }
  return {static_cast<int>(kDefaultSize.width * scale),
          static_cast<int>(kDefaultSize.height * scale)};
}

}  // namespace

Window::Window(std::optional<Extent> size) : video_(video_after_hints()) {
  if (!video_.running()) refuse(fmt::format("there is no display ({})", SDL_GetError()));
  if (shows_nothing()) refuse("there is no display");
  if (std::string_view(SDL_GetCurrentVideoDriver()) == "x11") zoom_ = x11_zoom();
  const Extent extent = size.value_or(default_size(zoom_));
  window_.reset(SDL_CreateWindow(
      "ledcade", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, extent.width, extent.height,
      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN));
  if (window_) renderer_.reset(SDL_CreateRenderer(handle(), -1, SDL_RENDERER_PRESENTVSYNC));
  if (window_ && !renderer_) renderer_.reset(SDL_CreateRenderer(handle(), -1, 0));
  if (!renderer_) refuse(SDL_GetError());
  SDL_SetWindowMinimumSize(handle(), kSmallestSize.width, kSmallestSize.height);
  set_icon(handle());
  SDL_ShowWindow(handle());
}

float Window::pixels_per_point() const {
  int points = 0;
  int pixels = 0;
  SDL_GetWindowSize(handle(), &points, nullptr);
  SDL_GetRendererOutputSize(renderer(), &pixels, nullptr);
  // In eighths, as the two sizes may be rounded differently.
  const float ratio = static_cast<float>(pixels) / static_cast<float>(std::max(points, 1));
  return std::max(1.0F, std::round(ratio * 8) / 8);
}

double Window::refresh_period() const {
  SDL_DisplayMode mode{};
  SDL_GetCurrentDisplayMode(SDL_GetWindowDisplayIndex(handle()), &mode);
  return 1.0 / std::clamp(mode.refresh_rate, 60, 144);
}

bool Window::full_screen() const {
  return (SDL_GetWindowFlags(handle()) & SDL_WINDOW_FULLSCREEN) != 0;
}

void Window::set_full_screen(bool wanted) {
  SDL_SetWindowFullscreen(handle(), wanted ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

void Window::set_title(const std::string& title) {
  if (title != SDL_GetWindowTitle(handle())) SDL_SetWindowTitle(handle(), title.c_str());
}

}  // namespace ledcade::ui
