#include "emu/ui/debugger/memory_panel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "emu/media/drawing/led_layout.hpp"
#include "emu/ui/debugger/inspection_view.hpp"

namespace ledcade::ui {
namespace {

void draw_words(const fpga::MemoryView& memory) {
  const unsigned digits = (memory.signal->width + 3) / 4;
  const std::size_t words = memory.signal->words;
  const std::size_t per_line = std::bit_floor(std::max(1U, 48 / (digits + 1)));
  ImGui::BeginChild("words");
  ImGuiListClipper lines;
  lines.Begin(static_cast<int>((words + per_line - 1) / per_line));
  while (lines.Step()) {
    for (std::size_t first = lines.DisplayStart * per_line; first < lines.DisplayEnd * per_line;
         first += per_line) {
      text(kQuiet, fmt::format("{:04x} ", first));
      for (std::size_t address = first; address < std::min(first + per_line, words); ++address) {
        ImGui::SameLine();
        text(memory[address] != 0 ? kText : faded(kQuiet, 110),
             fmt::format("{:0{}x}", memory[address], digits));
      }
    }
  }
  ImGui::EndChild();
}

}  // namespace

void MemoryPanel::draw(const Context& context, std::span<const fpga::MemoryView> memories) {
  const UsingFont fixed(Font::Fixed);
  const std::optional<MemoryDescription>& pictured = context.machine().description().memory;
  const auto find = [&](std::string_view path) {
    return std::ranges::find(memories, path,
                             [](const fpga::MemoryView& view) { return view.signal->path; });
  };
  auto memory = find(chosen_);
  if (memory == memories.end() && pictured) memory = find(pictured->name.text);
  if (memory == memories.end()) memory = memories.begin();

  const bool has_picture = pictured && pictured->name.text == memory->signal->path;
  ImGui::SetNextItemWidth(has_picture ? -em(6.5F) : -1);
  if (ImGui::BeginCombo("##memory", memory->signal->path)) {
    for (const fpga::MemoryView& other : memories) {
      if (ImGui::Selectable(other.signal->path, &other == &*memory)) chosen_ = other.signal->path;
    }
    ImGui::EndCombo();
  }
  if (has_picture) {
    ImGui::SameLine();
    checkbox("Numbers", &as_numbers_);
  }
  if (!has_picture || as_numbers_) {
    draw_words(*memory);
    return;
  }
  Inspection inspection;
  pictured->picture->draw([&](std::size_t address) { return (*memory)[address]; }, inspection);
  ImGui::BeginChild("picture");
  draw_inspection(inspection);
  ImGui::EndChild();
}

}  // namespace ledcade::ui
