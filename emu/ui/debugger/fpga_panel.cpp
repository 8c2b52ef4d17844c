#include <fmt/core.h>

#include <algorithm>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

void draw_signal(const fpga::SignalValue& signal) {
  ImGui::TableNextColumn();
  text(signal.path);
  ImGui::TableNextColumn();
  if (!signal.name.empty()) {
    text(kAccent, signal.name);
  } else if (signal.width <= 16) {
    text(fmt::format("{:0{}b}", signal.value, signal.width));
  }
  ImGui::TableNextColumn();
  if (signal.width > 1) text(kQuiet, fmt::format("{:#x}", signal.value));
}

}  // namespace

void draw_fpga_panel(const fpga::Fpga& fpga) {
  const UsingFont fixed(Font::Fixed);
  if (fpga.next_rise() == kNever) text(kTrouble, "The FPGA has no clock.");
  std::vector<fpga::SignalValue> signals = fpga.signals();
  // State machines first, with each register ahead of its next value.
  std::ranges::stable_sort(signals, {}, [](const fpga::SignalValue& signal) {
    return signal.name.empty() ? 2 : static_cast<int>(signal.path.ends_with("_d"));
  });
  if (!ImGui::BeginTable("signals", 3, ImGuiTableFlags_RowBg | ImGuiTableFlags_SizingStretchProp))
    return;
  for (const fpga::SignalValue& signal : signals) draw_signal(signal);
  ImGui::EndTable();
}

}  // namespace ledcade::ui
