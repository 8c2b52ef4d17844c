// Small helpers over Dear ImGui. Text from files goes through these, never through a format.
#pragma once

#include <imgui.h>

#include <string_view>

namespace ledcade::ui {

// Sizes are given in lines of text, so that they follow the zoom.
[[nodiscard]] inline float em(float count) {
  return count * ImGui::GetFontSize();
}

inline void text(std::string_view words) {
  ImGui::TextUnformatted(words.empty() ? "" : words.data(), words.empty() ? nullptr : words.end());
}

inline void text(ImU32 colour, std::string_view words) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  text(words);
  ImGui::PopStyleColor();
}

// A window that stays where the program puts it.
inline constexpr ImGuiWindowFlags kFixedWindow =
    ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
    ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoSavedSettings;

// An area of the window, in points.
struct Area {
  ImVec2 corner;
  ImVec2 size;

  [[nodiscard]] ImVec2 at(float across, float down) const {
    return {corner.x + across * size.x, corner.y + down * size.y};
  }
};

}  // namespace ledcade::ui
