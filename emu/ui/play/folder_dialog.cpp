#include "emu/ui/play/folder_dialog.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "emu/core/text.hpp"
#include "emu/machine/description.hpp"
#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {
namespace {

namespace fs = std::filesystem;

bool is_project(const fs::path& folder) {
  std::error_code ignored;
  return is_regular_file(folder / kMachineFileName, ignored);
}

}  // namespace

void FolderDialog::open(const fs::path& folder) {
  open_ = wants_focus_ = true;
  go_to(folder);
}

std::optional<fs::path> FolderDialog::draw(Area area) {
  if (!open_) return std::nullopt;
  ImGui::SetNextWindowPos(area.at(0.5F, 0.5F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(em(38), area.size.x), std::min(em(26), area.size.y)});
  if (wants_focus_) ImGui::SetNextWindowFocus();
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(1.4F), em(1)});
  ImGui::Begin("Open a project", nullptr, kFixedWindow);
  ImGui::PopStyleVar();
  {
    const UsingFont heading(Font::Heading);
    text(kAccent, "Open a project");
  }
  if (button("Up")) go_to(folder().parent_path());
  ImGui::SameLine();
  if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  const bool entered =
      ImGui::InputText("##folder", typed_.data(), typed_.size(),
                       ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  if (ImGui::IsItemEdited() || entered) read_folder();
  std::optional<fs::path> chosen = draw_entries();
  text(kQuiet, lack_);
  ImGui::BeginDisabled(!lack_.empty());
  if ((button("Open##folder", {em(7), 0}) || entered) && lack_.empty()) chosen = folder();
  ImGui::EndDisabled();
  ImGui::SameLine();
  if (button("Cancel", {em(7), 0}) || chosen) open_ = false;
  ImGui::End();
  return chosen;
}

void FolderDialog::go_to(const fs::path& folder) {
  typed_.fill('\0');
  folder.string().copy(typed_.data(), typed_.size() - 1);
  read_folder();
}

void FolderDialog::read_folder() {
  entries_.clear();
  std::error_code error;
  for (fs::directory_iterator entry(folder(), error), end; entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (std::error_code ignored; entry->is_directory(ignored) && !name.starts_with('.'))
      entries_.push_back({name, is_project(entry->path())});
  }
  std::ranges::sort(entries_, {}, [](const Entry& entry) { return to_lower(entry.name); });
  lack_ = is_project(folder()) ? ""
          : error              ? error.message()
                               : "There is no machine.toml here; \"ledcade init\" writes one.";
}

fs::path FolderDialog::folder() const {
  std::string typed = typed_.data();
  if (const char* home = std::getenv("HOME");
      home != nullptr && (typed == "~" || typed.starts_with("~/")))
    typed.replace(0, 1, home);
  const fs::path path = fs::path(typed).lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

std::optional<fs::path> FolderDialog::draw_entries() {
  ImGui::BeginChild(
      "folders", {0, -ImGui::GetFrameHeightWithSpacing() - ImGui::GetTextLineHeightWithSpacing()},
      true);
  std::optional<Entry> clicked;
  for (const Entry& entry : entries_) {
    ImGui::PushID(entry.name.c_str());
    if (ImGui::Selectable("##entry")) clicked = entry;
    ImGui::PopID();
    ImGui::SameLine();
    text(entry.is_project ? kAccent : kText, entry.name + "/");
    if (!entry.is_project) continue;
    ImGui::SameLine();
    text(kQuiet, "a project");
  }
  ImGui::EndChild();
  if (clicked && clicked->is_project) return folder() / clicked->name;
  if (clicked) go_to(folder() / clicked->name);
  return std::nullopt;
}

}  // namespace ledcade::ui
