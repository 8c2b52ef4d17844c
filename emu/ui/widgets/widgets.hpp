// Small helpers over Dear ImGui. Text from files goes through these, never through a format.
#pragma once

#include <imgui.h>

#include <string_view>

#include "emu/ui/widgets/widget_map.hpp"

namespace ledcade::ui {

// Sizes are given in lines of text, so that they follow the zoom.
[[nodiscard]] inline float em(float count) {
  return count * ImGui::GetFontSize();
}

inline void text(std::string_view words) {
  ImGui::TextUnformatted(words.empty() ? "" : words.data(), words.empty() ? nullptr : words.end());
  note_item(words);
}

inline void text(ImU32 colour, std::string_view words) {
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  text(words);
  ImGui::PopStyleColor();
}

inline void wrapped_text(ImU32 colour, std::string_view words) {
  ImGui::PushTextWrapPos();
  text(colour, words);
  ImGui::PopTextWrapPos();
}

// Passes on the `result` of the widget that has just been drawn, and notes its label.
inline bool labelled(std::string_view label, bool result) {
  note_item(label);
  return result;
}

inline bool button(const char* label, ImVec2 size = {}) {
  return labelled(label, ImGui::Button(label, size));
}

inline bool checkbox(const char* label, bool* ticked) {
  return labelled(label, ImGui::Checkbox(label, ticked));
}

inline bool menu_item(const char* label, const char* keys, bool ticked) {
  return labelled(label, ImGui::MenuItem(label, keys, ticked));
}

template <typename Contents>
void submenu(const char* label, Contents contents) {
  if (!ImGui::BeginMenu(label)) return note_item(label);
  contents();
  ImGui::EndMenu();
}

// For the last item.
inline void hint(std::string_view words) {
  if (!ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) return;
  ImGui::BeginTooltip();
  text(words);
  ImGui::EndTooltip();
}

// Puts the next item beside the last, if `width` fits there.
inline void same_line_if_room(float width) {
  ImGui::SameLine();
  if (ImGui::GetContentRegionAvail().x < width) ImGui::NewLine();
}

inline void draw_text(ImVec2 corner, ImU32 colour, std::string_view words) {
  ImGui::GetWindowDrawList()->AddText(corner, colour, words.data(), words.data() + words.size());
  note_place(words, corner, {em(1), em(1)});
}

[[nodiscard]] inline float width_of(std::string_view words) {
  return words.empty() ? 0 : ImGui::CalcTextSize(words.data(), words.data() + words.size()).x;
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
