#include "emu/ui/platform/window.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "emu/core/error.hpp"
#include "emu/ui/platform/icon.hpp"
#include "emu/ui/platform/x11_zoom.hpp"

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

// With no GPU, as in a virtual machine, SDL's own drawing takes far less time than Mesa's.
bool emulates_gpu(SDL_Renderer* renderer) {
  SDL_RendererInfo info{};
  SDL_GetRendererInfo(renderer, &info);
  if (SDL_GetHint(SDL_HINT_RENDER_DRIVER) != nullptr ||
      !std::string_view(info.name).starts_with("opengl"))
    return false;
  constexpr unsigned kGlRenderer = 0x1F01;
  const auto get_string =
      reinterpret_cast<const char* (*)(unsigned)>(SDL_GL_GetProcAddress("glGetString"));
  const char* name = get_string != nullptr ? get_string(kGlRenderer) : nullptr;
  return name != nullptr && std::string_view(name).starts_with("llvmpipe") &&
         std::string_view(SDL_GetCurrentVideoDriver()) == "x11";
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
  open(extent, SDL_RENDERER_PRESENTVSYNC);
  if (renderer_ && emulates_gpu(renderer())) {
    SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    open(extent, SDL_RENDERER_SOFTWARE);
  }
  if (!renderer_) open(extent, 0);
  if (!renderer_) refuse(SDL_GetError());
  SDL_SetWindowMinimumSize(handle(), kSmallestSize.width, kSmallestSize.height);
  set_icon(handle());
  SDL_ShowWindow(handle());
}

void Window::open(Extent size, Uint32 renderer_flags) {
  renderer_.reset();
  window_.reset();
  window_.reset(SDL_CreateWindow(
      "ledcade", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.width, size.height,
      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN));
  if (window_) renderer_.reset(SDL_CreateRenderer(handle(), -1, renderer_flags));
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
