// Colours, fonts and spacing.
#pragma once

#include <imgui.h>

#include <cstdint>

#include "emu/core/pinned.hpp"

namespace ledcade::ui {

inline constexpr ImU32 kAccent = IM_COL32(255, 176, 58, 255);
inline constexpr ImU32 kTrouble = IM_COL32(255, 112, 112, 255);
inline constexpr ImU32 kQuiet = IM_COL32(140, 146, 160, 255);

inline constexpr ImU32 kText = IM_COL32(226, 229, 235, 255);
inline constexpr ImU32 kPanel = IM_COL32(24, 26, 31, 255);
inline constexpr ImU32 kWell = IM_COL32(16, 17, 21, 255);
inline constexpr ImU32 kRule = IM_COL32(52, 56, 66, 255);

[[nodiscard]] constexpr ImU32 faded(ImU32 colour, int alpha) {
  return (colour & ~IM_COL32_A_MASK) | static_cast<ImU32>(alpha) << IM_COL32_A_SHIFT;
}

// Replaces the style and the fonts, which are rasterized for the screen's own pixels.
void apply_theme(float zoom, float pixels_per_point);

enum class Font : std::uint8_t { Plain, Heading, Small, Fixed };

class UsingFont : Pinned {
 public:
  explicit UsingFont(Font font) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[static_cast<int>(font)]);
  }
  ~UsingFont() { ImGui::PopFont(); }
};

}  // namespace ledcade::ui
