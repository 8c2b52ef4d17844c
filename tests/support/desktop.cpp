#include "tests/support/desktop.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/media/images/image_file.hpp"

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::weak]] void __lsan_disable();

namespace ledcade::test {
namespace {

void require(bool condition, const char* what) {
  if (!condition) throw std::runtime_error(what);
}

std::string window_id() {
  std::string id;
  require(eventually([&] {
            id = trim(Desktop::send({"search", "--onlyvisible", "--name", "^ledcade"}));
            return !id.empty();
          }),
          "no window opened");
  return id;
}

std::vector<std::pair<Box, std::string>> read_widgets() {
  const char* path = std::getenv("LEDCADE_WIDGET_MAP");
  std::istringstream lines(read_file(path != nullptr ? path : ""));
  std::vector<std::pair<Box, std::string>> widgets;
  std::string label;
  for (Box box;
       lines >> box.x >> box.y >> box.width >> box.height && std::getline(lines.ignore(), label);)
    widgets.emplace_back(box, label);
  return widgets;
}

}  // namespace

Desktop::Desktop(Extent size)
    : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
               fmt::format("{}x{}x24", size.width, size.height), "-fbdir", home.folder()}) {
  require(eventually([&] { return server_.out().ends_with('\n'); }), "Xvfb did not start");
  setenv("DISPLAY", fmt::format(":{}", trim(server_.out())).c_str(), 1);
  setenv("HOME", home.folder().c_str(), 1);
  // D-Bus and Mesa keep memory to the end, and Mesa is gone by then, so it cannot be excused by
  // name.
  setenv("LSAN_OPTIONS", "detect_leaks=0", 1);
  if (__lsan_disable != nullptr) __lsan_disable();
  // With no frame, a window's place on the screen is that of its contents.
  const std::string settings =
      home.write("openbox.xml", R"(<openbox_config xmlns="http://openbox.org/3.4/rc">
    <theme><keepBorder>no</keepBorder></theme>
    <applications><application class="*"><decor>no</decor></application></applications></openbox_config>)");
  window_manager_.emplace(CommandLine{"openbox", "--sm-disable", "--config-file", settings,
                                      "--startup", fmt::format("touch '{}'", home / "ready")});
  require(eventually([&] { return std::filesystem::exists(home / "ready"); }),
          "openbox did not start");
  setenv("LEDCADE_WIDGET_MAP", (home / "widgets").c_str(), 1);
  send({"mousemove", "0", "0"});
}

std::string Desktop::send(CommandLine words) {
  words.insert(words.begin(), "xdotool");
  return run(words).out;
}

void Desktop::take_focus_away() {
  window_manager_->signal(SIGSTOP);
  const std::string root = send({"search", "--maxdepth", "0", "--name", ""});
  send({"windowfocus", root.substr(0, root.find('\n'))});
}

void Desktop::focus_window() {
  const std::string id = window_id();
  require(eventually([&] {
            send({"windowactivate", id});
            return trim(send({"getwindowfocus"})) == id;
          }),
          "the window got no focus");
}

Box Desktop::window() {
  Box box;
  std::sscanf(send({"getwindowgeometry", "--shell", window_id()}).c_str(),
              "WINDOW=%*d X=%d Y=%d WIDTH=%d HEIGHT=%d", &box.x, &box.y, &box.width, &box.height);
  return box;
}

std::string Desktop::title() {
  return std::string(trim(send({"getwindowname", window_id()})));
}

void Desktop::click(Spot in_window) {
  const Box box = window();
  send({"mousemove", std::to_string(box.x + in_window.x), std::to_string(box.y + in_window.y),
        "sleep", "0.15", "mousedown", "1", "sleep", "0.15", "mouseup", "1", "sleep", "0.15"});
}

Box Desktop::place_of(const std::string& label) {
  Box before;
  const bool found = eventually([&] {
    // A new dialog takes a few frames to find its size.
    if (!before.empty()) send({"sleep", "0.15"});
    const auto widgets = read_widgets();
    const auto widget = std::ranges::find_if(
        widgets, [&](const auto& entry) { return entry.second.starts_with(label); });
    if (widget == widgets.end()) return false;
    const Box now = widget->first;
    const Box last = std::exchange(before, now);
    return !last.empty() && last.x == now.x && last.y == now.y;
  });
  if (!found) throw std::runtime_error("the window has no " + label + " among:\n" + labels());
  return before;
}

void Desktop::click(const std::string& label) {
  const Box box = place_of(label);
  click(Spot{box.x + box.width / 2, box.y + box.height / 2});
}

std::string Desktop::labels() {
  std::string lines;
  for (const auto& [box, label] : read_widgets()) lines += label + '\n';
  return lines;
}

bool Desktop::shows_text(const std::string& words) {
  return eventually([&] { return labels().find(words) != std::string::npos; });
}

// The server keeps its screen in a file of the X Window Dump format.
Picture Desktop::capture() const {
  const Box on_screen = window();
  const std::string dump = read_file(home / "Xvfb_screen0");
  const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(dump.at(at)); };
  const auto header = [&](std::size_t field) {
    return byte(4 * field + 1) << 16 | byte(4 * field + 2) << 8 | byte(4 * field + 3);
  };
  const int first_pixel = header(0) + 12 * header(19);
  const int row_bytes = header(12);
  const Box box = on_screen.within({header(4), header(5)});
  Picture picture(box.width, box.height);
  Rgb* to = picture.pixels.data();
  for (int y = box.y; y < box.y + box.height; ++y) {
    const auto* from =
        reinterpret_cast<const std::uint8_t*>(&dump[first_pixel + y * row_bytes + 4 * box.x]);
    for (int x = 0; x < box.width; ++x, from += 4) *to++ = {from[2], from[1], from[0]};
  }
  return picture;
}

Screen Desktop::leds(View view, int skipped) const {
  const Picture image = capture();
  return read_leds(image, {0, skipped, image.width, image.height - skipped}, view);
}

void Desktop::keep_screenshot(const std::string& name) const {
  const std::filesystem::path folder = LEDCADE_BUILD_FOLDER "/screenshots";
  create_directories(folder);
  write_image(folder / (name + ".png"), capture());
}

Screen read_leds(const Picture& image, Box area, View view, int rows) {
  const LedLayout layout({area.width, area.height}, {32, rows}, view);
  Screen screen(rows);
  for (int y = 0; y < rows; ++y) {
    for (int x = 0; x < 32; ++x) {
      const Box cell = layout.box_of_cell(layout.cell_of({x, y}));
      const Rgb centre =
          image.at(area.x + cell.x + cell.width / 2, area.y + cell.y + cell.height / 2);
      screen[y] += ".RGY"[(centre.red > 220 ? 1 : 0) + (centre.green > 165 ? 2 : 0)];
    }
  }
  return screen;
}

}  // namespace ledcade::test
