#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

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

void outline_square(const DisplayView& display, Led corner, int side) {
  const Area first = display.area_of({corner.x, corner.y});
  const Area last = display.area_of({corner.x + side - 1, corner.y + side - 1});
  ImGui::GetWindowDrawList()->AddRect(
      {std::min(first.corner.x, last.corner.x) - 1, std::min(first.corner.y, last.corner.y) - 1},
      {std::max(first.at(1, 1).x, last.at(1, 1).x) + 1,
       std::max(first.at(1, 1).y, last.at(1, 1).y) + 1},
      kOutline, 0, 0, 1.5F);
}

// Where a monitor's beam is, while the machine stands still or nearly so.
void mark_beam(const Context& context, const DisplayView& display) {
  const Display& shown = *context.machine().display();
  const bool slow = context.transport.paused() || context.transport.pace().speed() < 0.1;
  const std::optional<Led> beam = slow ? shown.beam() : std::nullopt;
  const Extent size = display.pixels();
  if (!beam || beam->y < 0 || beam->y >= size.height) return;
  const auto middle = [&](int x) { return display.area_of({x, beam->y}).at(0.5F, 0.5F); };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddLine(middle(0), middle(size.width - 1), faded(kAccent, 130));
  canvas.AddCircleFilled(middle(std::clamp(beam->x, 0, size.width - 1)), em(0.2F), kAccent);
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
  const Meaning meaning = context.selected()->meaning();
  const std::vector<Led>& named = meaning.leds;
  if (meaning.led_side > 1) {
    for (const Led corner : named) outline_square(display, corner, meaning.led_side);
  } else if (named.size() > kMostBoxed) {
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
  mark_beam(context, display);
  if (context.selected() != nullptr) outline_selection(context, display);

  ImGui::SetCursorScreenPos(area.corner);
  ImGui::InvisibleButton("display", area.size);
  const std::optional<Spot> spot = display.led_at(ImGui::GetMousePos());
  if (!ImGui::IsItemHovered() || !spot) return;
  const Led led{spot->x, spot->y};
  const Picture picture = context.machine().display()->picture();
  if (led.x >= picture.width || led.y >= picture.height) return;  // a monitor has changed its mode
  const Rgb light = picture.at(led.x, led.y);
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
