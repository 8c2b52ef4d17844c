#include "emu/ui/debugger/inspection_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "emu/ui/widgets/theme.hpp"
#include "emu/ui/widgets/widgets.hpp"

namespace ledcade::ui {
namespace {

using Size = Inspection::Image::Size;

constexpr float kCaptionWidth = 7.5F;  // in ems

ImU32 colour_of(Rgb colour) {
  return IM_COL32(colour.red, colour.green, colour.blue, 255);
}

// Large pixels stand apart; small ones are drawn a run of one colour at a time.
void draw_pixels(const Picture& picture, ImVec2 corner, float pitch) {
  const float gap = pitch >= em(0.4F) ? 1 : 0;
  const auto at = [&](int x, int y, float inset) {
    return ImVec2{corner.x + pitch * static_cast<float>(x) - inset,
                  corner.y + pitch * static_cast<float>(y) - inset};
  };
  for (int y = 0; y < picture.height; ++y) {
    for (int left = 0, right = 0; left < picture.width; left = right) {
      for (++right;
           gap == 0 && right < picture.width && picture.at(right, y) == picture.at(left, y);)
        ++right;
      ImGui::GetWindowDrawList()->AddRectFilled(at(left, y, 0), at(right, y + 1, gap),
                                                colour_of(picture.at(left, y)));
    }
  }
}

class Painter {
 public:
  ~Painter() { (*this)(Inspection::Cell{0}); }

  void operator()(const Inspection::Text& item) const {
    constexpr std::array kTones{kText, kQuiet, kAccent, kTrouble};
    if (item.beside) ImGui::SameLine();
    text(kTones[static_cast<std::size_t>(item.tone)], item.text);
  }

  void operator()(const Inspection::Memory& item) const {
    constexpr std::size_t kPerLine = 16;
    const float step = (static_cast<float>(item.digits) + 0.6F) * width_of("0");
    const ImU32 lit = item.colour ? colour_of(*item.colour) : kText;
    for (std::size_t first = 0; first < item.values.size(); first += kPerLine) {
      text(kQuiet, fmt::format("{:02x}", item.first + first));
      const ImVec2 start{ImGui::GetItemRectMax().x + 1.2F * width_of("0"),
                         ImGui::GetItemRectMin().y};
      for (std::size_t n = 0; n < std::min(kPerLine, item.values.size() - first); ++n) {
        const std::uint32_t value = item.values[first + n];
        draw_text({std::floor(start.x + step * static_cast<float>(n)), start.y},
                  value != 0 ? lit : faded(kQuiet, 110),
                  fmt::format("{:0{}x}", value, item.digits));
      }
    }
  }

  void operator()(const Inspection::Image& item) {
    const Picture& picture = item.picture;
    if (picture.pixels.empty()) return;
    const ImVec2 cells{static_cast<float>(picture.width), static_cast<float>(picture.height)};
    const bool small = item.size == Size::Thumbnail;
    const float indent = item.size == Size::Strip ? std::floor(em(kCaptionWidth)) : 0;
    if (item.size == Size::Large && !item.caption.empty()) text(kQuiet, item.caption);
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const float tallest = item.size == Size::Large ? room.y / cells.y : em(small ? 0.16F : 1);
    const float pitch = std::max(1.0F, std::floor(std::min((room.x - indent) / cells.x, tallest)));
    const ImVec2 size{pitch * cells.x, pitch * cells.y};
    if (std::exchange(among_thumbnails_, small) && small) same_line_if_room(size.x);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::Dummy({indent + size.x, std::max(size.y + (small ? em(2.2F) : 0), em(1))});
    if (!ImGui::IsItemVisible()) return;
    note_item(fmt::format("picture {}x{}", picture.width, picture.height));
    draw_pixels(picture, {corner.x + indent, corner.y}, pitch);
    if (item.size != Size::Large)
      draw_text({corner.x, corner.y + (small ? size.y : 0)}, kQuiet, item.caption);
    if (!ImGui::IsItemHovered()) return;
    const auto x = static_cast<int>((ImGui::GetMousePos().x - corner.x - indent) / pitch);
    const auto y = static_cast<int>((ImGui::GetMousePos().y - corner.y) / pitch);
    if (const std::size_t address = y * picture.width + x; address < item.values.size())
      hint(fmt::format("x={} y={}: {} at {:#05x}", x, y, item.values[address], address));
  }

  void operator()(Inspection::Rule /*rule*/) const { ImGui::Separator(); }

  void operator()(Inspection::Cell cell) {
    if (cell.columns != columns_ && columns_ > 0) {
      ImGui::PopStyleVar();
      ImGui::EndTable();
      columns_ = 0;
    }
    if (cell.columns != columns_ &&
        ImGui::BeginTable("cells", cell.columns, ImGuiTableFlags_BordersInner)) {
      ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em(0.8F), 1});
      columns_ = cell.columns;
    }
    if (columns_ > 0) ImGui::TableNextColumn();
  }

 private:
  int columns_ = 0;
  bool among_thumbnails_ = false;
};

}  // namespace

void draw_inspection(const Inspection& inspection) {
  Painter painter;
  for (const Inspection::Item& item : inspection.items) std::visit(painter, item);
}

}  // namespace ledcade::ui
