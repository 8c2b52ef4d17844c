#include "emu/ui/debugger/memory_panel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "emu/media/led_layout.hpp"

namespace ledcade::ui {
namespace {

// Calls `colour_at` for each cell, and returns the one that the mouse is on.
template <typename ColourAt>
std::optional<Spot> draw_grid(Extent cells, ColourAt colour_at) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 room = ImGui::GetContentRegionAvail();
  const float pitch =
      std::max(4.0F, std::floor(std::min(room.x / static_cast<float>(cells.width),
                                         room.y / static_cast<float>(cells.height))));
  const auto at = [&](int x, int y, float inset) {
    return ImVec2{corner.x + pitch * static_cast<float>(x) - inset,
                  corner.y + pitch * static_cast<float>(y) - inset};
  };
  for (int y = 0; y < cells.height; ++y) {
    for (int x = 0; x < cells.width; ++x)
      ImGui::GetWindowDrawList()->AddRectFilled(at(x, y, 0), at(x + 1, y + 1, 1), colour_at(x, y));
  }
  ImGui::Dummy({pitch * static_cast<float>(cells.width), pitch * static_cast<float>(cells.height)});
  if (!ImGui::IsItemHovered()) return std::nullopt;
  const ImVec2 mouse = ImGui::GetMousePos();
  return Spot{static_cast<int>((mouse.x - corner.x) / pitch),
              static_cast<int>((mouse.y - corner.y) / pitch)};
}

void draw_cells(const fpga::MemoryView& memory) {
  const std::optional<Spot> cell = draw_grid({32, 24}, [&](int x, int y) {
    const auto level = [&](int bit) { return (memory[32 * y + x] >> bit & 1) != 0 ? 255 : 36; };
    return IM_COL32(level(2), level(1), level(0), 255);
  });
  if (!cell) return;
  const int address = 32 * cell->y + cell->x;
  hint(fmt::format("x={} y={}: {} at {:#05x}", cell->x, cell->y, memory[address], address));
}

// Emptying the memory only resets a counter, so older frames stay past the end of a short load.
void draw_frames(const fpga::MemoryView& memory) {
  constexpr int kFrames = 200;
  constexpr int kFrameWords = 65;
  const float pitch = std::floor(em(0.16F));
  const ImVec2 tile{32 * pitch, 32 * pitch + em(2.2F)};
  ImGui::BeginChild("frames");
  for (int frame = 0; frame < kFrames && memory[std::size_t{kFrameWords} * frame] != 0; ++frame) {
    if (frame > 0) same_line_if_room(tile.x);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::Dummy(tile);
    if (!ImGui::IsItemVisible()) continue;
    const auto at = [&](int x, int y) {
      return ImVec2{corner.x + pitch * static_cast<float>(x),
                    corner.y + pitch * static_cast<float>(y)};
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(at(0, 0), at(32, 32), kWell);
    for (int y = 0; y < 32; ++y) {
      const std::size_t address = frame * kFrameWords + 1 + 2 * y;
      for (std::uint64_t row = memory[address] | memory[address + 1] << 16; row != 0;) {
        const int left = std::countr_zero(row);
        const int right = left + std::countr_one(row >> left);
        canvas.AddRectFilled(at(left, y), at(right, y + 1), kAccent);
        row = row >> right << right;
      }
    }
    draw_text(at(0, 32), kQuiet,
              fmt::format("#{}\n{} ms", frame, memory[std::size_t{kFrameWords} * frame]));
  }
  ImGui::EndChild();
}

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
    ImGui::Checkbox("Numbers", &as_numbers_);
  }
  if (!has_picture || as_numbers_) {
    draw_words(*memory);
  } else if (pictured->view == MemoryDescription::View::Frames) {
    draw_frames(*memory);
  } else {
    draw_cells(*memory);
  }
}

}  // namespace ledcade::ui
