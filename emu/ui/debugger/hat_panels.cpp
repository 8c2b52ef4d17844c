#include <fmt/format.h>

#include <cmath>

#include "emu/ui/debugger/panels.hpp"
#include "emu/ui/theme.hpp"
#include "emu/ui/widgets.hpp"

namespace ledcade::ui {
namespace {

void draw_chain(std::string_view name, const LedArray::Chain& chain) {
  text(kQuiet, name);
  text(fmt::format("shifted in {:032b}", chain.read(&Stp16::shifted)));
  text(chain.read(&Stp16::outputs) != 0 ? kAccent : kText,
       fmt::format("latched    {:032b}", chain.read(&Stp16::latched)));
}

}  // namespace

void draw_array_panel(const LedArray& array) {
  text(array.refresh() == 0
           ? "no refresh yet"
           : fmt::format("{:.1f} refreshes a second", 1 / to_seconds(array.refresh())));
  ImGui::Separator();
  draw_chain("Rows, from the top", array.rows());
  draw_chain("Columns, from the left", array.columns());
}

void draw_battery_panel(Context& context) {
  Controls controls = context.runner().rig().controls();
  float volts = static_cast<float>(controls.battery) / 1000;
  ImGui::SetNextItemWidth(-1);
  const bool moved =
      ImGui::SliderFloat("##volts", &volts, 2.5F, 4.5F, "%.2f V", ImGuiSliderFlags_AlwaysClamp);
  text(kQuiet, "The ADC gets half of it.");
  controls.battery = static_cast<int>(std::lround(volts * 1000));
  if (moved) context.runner().intervene(controls);
}

void draw_card_panel(Context& context, const SdCard& card) {
  if (card.volume() == nullptr) return text(kQuiet, "There is no card. Drop a file on the window.");
  Controls controls = context.runner().rig().controls();
  bool inserted = !controls.unplugged;
  const bool switched = ImGui::Checkbox("In its slot", &inserted);
  for (const CardFile& file : card.volume()->files())
    text(fmt::format("{:>8}  {}", file.content->size(), file.path));
  controls.unplugged = !inserted;
  if (switched) context.runner().intervene(controls);
}

}  // namespace ledcade::ui
