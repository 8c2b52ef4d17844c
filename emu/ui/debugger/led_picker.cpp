#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

constexpr std::size_t kMostBoxed = 16;
constexpr ImU32 kOutline = IM_COL32(255, 255, 255, 255);
constexpr ImU32 kStrayOutline = IM_COL32(90, 200, 255, 255);

void outline(const DisplayView& display, Led led, ImU32 colour) {
  const Area cell = display.area_of({led.x, led.y});
  ImGui::GetWindowDrawList()->AddRect(cell.corner, cell.at(1, 1), colour, cell.size.x / 5, 0,
                                      std::max(1.5F, cell.size.x / 10));
}

// A box round each of so many would hide the picture, so only the edge of them all is drawn.
void outline_region(const DisplayView& display, const std::vector<Led>& leds) {
  std::set<std::pair<float, float>> corners;
  for (const Led led : leds)
    corners.emplace(display.area_of({led.x, led.y}).corner.x,
                    display.area_of({led.x, led.y}).corner.y);
  for (const Led led : leds) {
    const Area cell = display.area_of({led.x, led.y});
    const auto edge = [&](ImVec2 towards, ImVec2 from, ImVec2 to) {
      const ImVec2 neighbour = cell.at(towards.x, towards.y);
      if (!corners.contains({neighbour.x, neighbour.y}))
        ImGui::GetWindowDrawList()->AddLine(from, to, kOutline);
    };
    edge({0, -1}, cell.at(0, 0), cell.at(1, 0));
    edge({0, 1}, cell.at(0, 1), cell.at(1, 1));
    edge({-1, 0}, cell.at(0, 0), cell.at(0, 1));
    edge({1, 0}, cell.at(1, 0), cell.at(1, 1));
  }
}

// Those that it names, and in another colour any others that its frames wrote.
void outline_selection(const Context& context, const DisplayView& display) {
  const std::vector<Led> named = context.selected()->meaning().leds;
  if (named.size() > kMostBoxed) {
    outline_region(display, named);
  } else {
    for (const Led led : named) outline(display, led, kOutline);
  }
  for (const History::Id effect : context.history().effects_of(context.selected_id)) {
    for (const Led led : context.history()[effect].meaning().leds) {
      if (std::ranges::count(named, led) == 0) outline(display, led, kStrayOutline);
    }
  }
}

}  // namespace

void draw_led_picker(Context& context, const DisplayView& display, Area area) {
  if (context.machine().display() == nullptr || area.size.x < 1 || area.size.y < 1) return;
  if (context.selected() != nullptr) outline_selection(context, display);

  ImGui::SetCursorScreenPos(area.corner);
  ImGui::InvisibleButton("display", area.size);
  const std::optional<Spot> spot = display.led_at(ImGui::GetMousePos());
  if (!ImGui::IsItemHovered() || !spot) return;
  const Led led{spot->x, spot->y};
  const Rgb light = context.machine().display()->picture().at(led.x, led.y);
  outline(display, led, faded(kOutline, 110));
  hint(
      fmt::format("LED {},{}: red {}, green {}, blue {}\nClick for what last wrote it; right-click "
                  "to break when it changes",
                  led.x, led.y, light.red, light.green, light.blue));
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
    context.debugger.add_breakpoint(fmt::format("led={},{}", led.x, led.y));
    context.notices.add(fmt::format("It will stop when LED {},{} changes", led.x, led.y));
  }
  if (!ImGui::IsItemClicked()) return;
  if (const auto writer = context.history().last_writer_of(led, context.now())) {
    context.select(*writer);
  } else {
    context.notices.add(fmt::format("Nothing in the history wrote LED {},{}", led.x, led.y));
  }
}

}  // namespace ledcade::ui
