#include "emu/ui/widgets/widget_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade::ui {
namespace {

struct WidgetMap {
  const char* path = std::getenv("LEDCADE_WIDGET_MAP");
  std::string growing, written;
} widget_map;

}  // namespace

void note_place(std::string_view label, ImVec2 corner, ImVec2 size) {
  if (widget_map.path == nullptr) return;
  std::string words(trim(label));
  std::ranges::replace(words, '\n', ' ');
  widget_map.growing +=
      fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {}\n", corner.x, corner.y, size.x, size.y, words);
}

void note_item(std::string_view label) {
  note_place(label.substr(0, label.find("##")), ImGui::GetItemRectMin(), ImGui::GetItemRectSize());
}

void finish_widget_map(bool shown) {
  const std::string lines = std::exchange(widget_map.growing, {});
  if (!shown || std::exchange(widget_map.written, lines) == lines) return;
  // By way of a draft, so that a reader never gets half of it.
  const std::string draft = fmt::format("{}.new", widget_map.path);
  std::ofstream(draft) << lines;
  std::error_code ignored;
  std::filesystem::rename(draft, widget_map.path, ignored);
}

}  // namespace ledcade::ui
