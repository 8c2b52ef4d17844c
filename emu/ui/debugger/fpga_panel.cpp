#include "emu/ui/debugger/fpga_panel.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emu/core/text.hpp"
#include "emu/ui/widgets/theme.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {
namespace {

void draw_signal(const fpga::SignalValue& signal) {
  ImGui::TableNextColumn();
  text(signal.path);
  ImGui::TableNextColumn();
  if (!signal.name.empty()) {
    text(kAccent, signal.name);
  } else {
    text(signal.width <= 16 ? fpga::digits_of(*signal.signal, 1)
                            : "0x" + fpga::digits_of(*signal.signal, 4));
  }
  ImGui::TableNextColumn();
  if (signal.width > 1 && signal.width <= 16) text(kQuiet, fmt::format("{:#x}", signal.value));
}

}  // namespace

void FpgaPanel::draw(const fpga::Fpga& fpga, Rebuilder* rebuilder) {
  ImGui::SetNextItemWidth(rebuilder != nullptr ? -em(8) : -1);
  ImGui::InputTextWithHint("##signal", "Find a signal", filter_.data(), filter_.size());
  if (rebuilder != nullptr) {
    ImGui::SameLine();
    if (bool all = rebuilder->all_signals(); checkbox("Every signal", &all))
      rebuilder->set_all_signals(all);
    hint(
        "Verilator leaves out the wires that it can do without.\nThis builds with all of them and "
        "starts again; it runs slower.");
  }
  const UsingFont fixed(Font::Fixed);
  if (fpga.next_rise() == kNever) text(kTrouble, "The FPGA has no steady clock.");
  std::vector<fpga::SignalValue> signals = fpga.signals();
  const std::string wanted = to_lower(trim(filter_.data()));
  std::erase_if(signals, [&](const fpga::SignalValue& signal) {
    return to_lower(signal.path).find(wanted) == std::string::npos;
  });
  // State machines first, with each register ahead of its next value.
  std::ranges::stable_sort(signals, {}, [](const fpga::SignalValue& signal) {
    return signal.name.empty() ? 2 : static_cast<int>(signal.path.ends_with("_d"));
  });

  constexpr ImGuiTableFlags kFlags = ImGuiTableFlags_RowBg | ImGuiTableFlags_SizingFixedFit |
                                     ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY;
  if (!ImGui::BeginTable("signals", 3, kFlags)) return;
  ImGuiListClipper rows;
  rows.Begin(static_cast<int>(signals.size()));
  while (rows.Step()) {
    for (int row = rows.DisplayStart; row < rows.DisplayEnd; ++row) draw_signal(signals[row]);
  }
  ImGui::EndTable();
}

}  // namespace ledcade::ui
