#include <fmt/core.h>

#include <algorithm>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

// Peeking has none of a read's side effects.
void draw_registers(const stm32::Peripheral& peripheral) {
  if (!ImGui::BeginTable("registers", 4, ImGuiTableFlags_RowBg | ImGuiTableFlags_SizingFixedFit))
    return;
  std::vector<stm32::Register> registers(peripheral.registers().begin(),
                                         peripheral.registers().end());
  std::ranges::sort(registers, {}, &stm32::Register::offset);
  for (const stm32::Register& entry : registers) {
    const stm32::Word value = peripheral.peek(entry.offset);
    ImGui::TableNextColumn();
    text(kQuiet, fmt::format("+{:02x}", entry.offset));
    ImGui::TableNextColumn();
    text(entry.name);
    ImGui::TableNextColumn();
    text(value == 0 ? kQuiet : kAccent, fmt::format("{:08x}", value));
    ImGui::TableNextColumn();
    text(kQuiet, fmt::format("{:08b} {:08b} {:08b} {:08b}", value >> 24, value >> 16 & 0xFF,
                             value >> 8 & 0xFF, value & 0xFF));
  }
  ImGui::EndTable();
}

}  // namespace

void draw_mcu_panel(const stm32::Mcu& mcu) {
  const UsingFont fixed(Font::Fixed);
  const stm32::ClockTree& clocks = mcu.clocks();
  text(fmt::format("HCLK {:g} MHz, PCLK1 {:g} MHz, PCLK2 {:g} MHz", clocks.hclk / 1e6,
                   clocks.pclk1 / 1e6, clocks.pclk2 / 1e6));
  if (const auto fault = mcu.fault()) wrapped_text(kTrouble, *fault);
  for (const bool clocked : {true, false}) {
    for (const stm32::Peripheral* peripheral : mcu.peripherals()) {
      const stm32::Peripheral::Identity& identity = peripheral->identity();
      if ((!identity.gate || clocks.feeds(*identity.gate)) != clocked) continue;
      ImGui::PushStyleColor(ImGuiCol_Text, clocked ? kText : kQuiet);
      const bool open = ImGui::TreeNodeEx(fmt::format("{0:<9} {1:#010x}{2}###{0}", identity.name,
                                                      identity.base, clocked ? "" : "  clock off")
                                              .c_str(),
                                          ImGuiTreeNodeFlags_SpanAvailWidth);
      ImGui::PopStyleColor();
      note_item(identity.name);
      if (!open) continue;
      draw_registers(*peripheral);
      ImGui::TreePop();
    }
  }
}

}  // namespace ledcade::ui
