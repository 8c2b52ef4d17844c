#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

constexpr float kLabelWidth = 7.5F;  // in ems

// The upper and the lower half's 32 columns, each in the colour that its three bits make.
void draw_columns(std::string_view label, const hub75::Columns& columns) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float pitch = std::floor(
      std::clamp((ImGui::GetContentRegionAvail().x - em(kLabelWidth)) / hub75::kSide, 3.0F, em(1)));
  draw_text(corner, kQuiet, label);
  for (std::size_t half = 0; half < 2; ++half) {
    for (int x = 0; x < hub75::kSide; ++x) {
      const auto level = [&](std::size_t colour) {
        return (columns[3 * half + colour] >> x & 1) != 0 ? 255 : 44;
      };
      const ImVec2 at{std::floor(corner.x + em(kLabelWidth)) + pitch * static_cast<float>(x),
                      corner.y + pitch * static_cast<float>(half)};
      ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + pitch - 1, at.y + pitch - 1},
                                                IM_COL32(level(0), level(1), level(2), 255));
    }
  }
  ImGui::Dummy({1, std::max(2 * pitch, em(1))});
}

void draw_on_times(const Hub75Panel::Refresh& refresh, unsigned present_row) {
  text(kQuiet, "On-time in the last refresh, as a share of each row pair's turn");
  if (!ImGui::BeginTable("rows", 4)) return;
  for (unsigned row = 0; row < hub75::kRowPairs; ++row) {
    ImGui::TableNextColumn();
    const double share =
        to_seconds(refresh.lit[row]) * hub75::kRowPairs / to_seconds(refresh.length);
    text(row == present_row ? kAccent : kText, fmt::format("{:>2}: {:5.1f}%", row, 100 * share));
    hint(format_duration(refresh.lit[row]));
  }
  ImGui::EndTable();
}

}  // namespace

void draw_scan_panel(const Hub75Panel& panel) {
  const Hub75Panel::Drive& drive = panel.drive();
  const Hub75Panel::Refresh& refresh = panel.last_refresh();
  text(drive.lit ? kAccent : kText,
       fmt::format("rows {:>2} and {}, {:<4}", drive.row, drive.row + hub75::kRowPairs,
                   drive.lit ? "lit" : "dark"));
  ImGui::SameLine();
  text(refresh.length > RefreshFinder::kLongestSteady ? kTrouble : kText,
       refresh.length == 0
           ? "   no refresh yet"
           : fmt::format("   {:.1f} refreshes a second", 1 / to_seconds(refresh.length)));
  ImGui::Separator();
  draw_columns("shifted in", drive.shifted);
  draw_columns("latched", drive.latched);
  ImGui::Separator();
  if (refresh.length != 0) draw_on_times(refresh, drive.row);
}

}  // namespace ledcade::ui
