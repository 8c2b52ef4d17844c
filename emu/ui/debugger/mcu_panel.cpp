#include <fmt/core.h>

#include <algorithm>

#include "emu/stm32/cpu/cpu.hpp"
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

void draw_task(const stm32::TaskView& task, const stm32::SourceLines& lines) {
  constexpr std::array kStates{"running", "ready", "waiting"};
  const bool running = task.state == stm32::TaskView::State::Running;
  ImGui::PushStyleColor(ImGuiCol_Text, running ? kAccent : kText);
  const bool open =
      ImGui::TreeNodeEx("task", ImGuiTreeNodeFlags_SpanAvailWidth, "%s",
                        fmt::format("{:<16} priority {:<2} {}", task.name, task.priority,
                                    kStates[static_cast<std::size_t>(task.state)])
                            .c_str());
  ImGui::PopStyleColor();
  note_item(task.name);
  if (!open) return;
  for (const std::string& place : lines.of(running ? CallStack{} : task.calls)) text(kQuiet, place);
  ImGui::TreePop();
}

void draw_tasks(const stm32::Mcu& mcu) {
  int number = 0;
  for (const stm32::TaskView& task : mcu.cpu()->tasks()) {
    if (number == 0) text(kQuiet, "Tasks");
    ImGui::PushID(++number);
    draw_task(task, mcu.lines());
    ImGui::PopID();
  }
  if (number != 0) ImGui::Separator();
}

}  // namespace

void draw_mcu_panel(const stm32::Mcu& mcu) {
  const UsingFont fixed(Font::Fixed);
  const stm32::ClockTree& clocks = mcu.clocks();
  text(fmt::format("HCLK {:g} MHz, PCLK1 {:g} MHz, PCLK2 {:g} MHz", clocks.hclk / 1e6,
                   clocks.pclk1 / 1e6, clocks.pclk2 / 1e6));
  if (const auto fault = mcu.fault()) wrapped_text(kTrouble, *fault);
  if (mcu.cpu() != nullptr) draw_tasks(mcu);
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
