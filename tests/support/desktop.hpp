#pragma once

#include "emu/media/drawing/led_layout.hpp"
#include "tests/support/process.hpp"
#include "tests/support/screen.hpp"

namespace ledcade::test {

// An X server with a window manager, and a fresh home. While it lives, DISPLAY and HOME point to
// it.
class Desktop : Pinned {
 public:
  explicit Desktop(Extent size = {1600, 900});

  // xdotool WORDS: real key and mouse events.
  static std::string send(CommandLine words);
  static void key(const std::string& name) { send({"key", name}); }

  // For good: the window manager, which would give it back, is halted.
  void take_focus_away();

  // These are for the window whose title starts with "ledcade", and wait for it.
  static void focus_window();
  [[nodiscard]] static Box window();
  [[nodiscard]] static std::string title();
  static void click(Spot in_window);
  // The first widget or text whose label starts so, once it is there and has come to rest.
  [[nodiscard]] static Box place_of(const std::string& label);
  static void click(const std::string& label);
  // The labels of all that the window shows, a line each.
  [[nodiscard]] static std::string labels();
  [[nodiscard]] static bool shows_text(const std::string& words);
  [[nodiscard]] Picture capture() const;

  // Reads the LEDs off the window's pixels; the display has all but the window's top `skipped`
  // rows.
  [[nodiscard]] Screen leds(View view = {}, int skipped = kMenuHeight) const;
  // Saves the window in the build's screenshots/ folder, for a person to look at.
  void keep_screenshot(const std::string& name) const;

  static constexpr int kMenuHeight = 26;

  Scratch home;

 private:
  Process server_;
  std::optional<Process> window_manager_;
};

// What a camera would make of the LEDs in an image that the display fills.
[[nodiscard]] Screen read_leds(const Picture& image, Box area, View view, int rows = 16);

}  // namespace ledcade::test
