#include "emu/ui/debugger/overlay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "emu/ui/debugger/panels.hpp"
#include "emu/ui/play/control_widgets.hpp"

namespace ledcade::ui {
namespace {

constexpr float kDivider = 5;

enum class Split : std::uint8_t { SideBySide, Stacked };

struct Halves {
  Area first;
  Area divider;
  Area second;
};

Halves split(Area area, Split how, float share) {
  float ImVec2::*const axis = how == Split::SideBySide ? &ImVec2::x : &ImVec2::y;
  Halves halves{area, area, area};
  halves.first.size.*axis = std::floor(area.size.*axis * share);
  halves.divider.corner.*axis += halves.first.size.*axis;
  halves.divider.size.*axis = kDivider;
  halves.second.corner.*axis = halves.divider.corner.*axis + kDivider;
  halves.second.size.*axis -= halves.first.size.*axis + kDivider;
  return halves;
}

// The divider moves `share` for the next frame.
Halves split_with_divider(Area area, Split how, float& share) {
  const Halves halves = split(area, how, share);
  if (area.size.x < 1 || area.size.y < 1) return halves;
  ImGui::SetCursorScreenPos(halves.divider.corner);
  ImGui::PushID(&share);
  ImGui::InvisibleButton("divider", halves.divider.size);
  ImGui::PopID();
  const bool beside = how == Split::SideBySide;
  const bool grabbed = ImGui::IsItemHovered() || ImGui::IsItemActive();
  if (grabbed)
    ImGui::SetMouseCursor(beside ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
  ImGui::GetWindowDrawList()->AddRectFilled(halves.divider.corner, halves.divider.at(1, 1),
                                            grabbed ? kAccent : faded(kRule, 150));
  if (ImGui::IsItemActive()) {
    const ImVec2 mouse = ImGui::GetMousePos();
    share = std::clamp(
        beside ? (mouse.x - area.corner.x) / area.size.x : (mouse.y - area.corner.y) / area.size.y,
        0.15F, 0.85F);
  }
  return halves;
}

template <typename Contents>
void panel(const char* name, Area area, Contents contents) {
  if (area.size.x < em(2) || area.size.y < em(1)) return;
  ImGui::GetWindowDrawList()->AddRectFilled(area.corner, area.at(1, 1), kPanel);
  const ImVec2 padding{std::floor(em(0.45F)), std::floor(em(0.3F))};
  ImGui::SetCursorScreenPos({area.corner.x + padding.x, area.corner.y + padding.y});
  ImGui::BeginChild(name, {area.size.x - 2 * padding.x, area.size.y - 2 * padding.y});
  contents();
  ImGui::EndChild();
}

std::string capitalized(std::string name) {
  if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

}  // namespace

void Overlay::set_open(bool open) {
  open_ = open;
  if (!open) context_.debugger.waveform().clear();
}

void Overlay::imitate(const Overlay& model) {
  imitating_ = true;
  panels_ = model.panels_;
  static_cast<Focus&>(context_) = model.context_;
}

void Overlay::step(Command command) {
  using Step = Debugger::Step;
  open_ = true;
  context_.transport.set_paused(true);
  switch (command) {
    case Command::StepBack: show(context_.debugger.step_back()); break;
    case Command::StepTransaction: context_.debugger.begin_step(Step::Transaction); break;
    case Command::StepBit: context_.debugger.begin_step(Step::Bit); break;
    case Command::StepClock: context_.debugger.begin_step(Step::FpgaClock); break;
    default: context_.debugger.begin_step(Step::Frame);
  }
}

void Overlay::show(const Stop& stop) {
  open_ = true;
  context_.stop_reason = stop.reason;
  context_.stopped_at = stop.time;
  if (!stop.reason.empty()) context_.notices.add("Stopped at " + stop.reason);
  if (stop.entry) {
    context_.select(*stop.entry);
  } else if (const Entry* selected = context_.selected();
             selected != nullptr &&
             (stop.time > selected->moment() || stop.time < selected->transaction.end)) {
    context_.selected_id = -1;
  }
}

Area Overlay::display_area(Area area) const {
  if (!open_) return area;
  return split(split(below_toolbar(area), Split::SideBySide, panels_.left_share).first,
               Split::Stacked, display_share())
      .first;
}

Command Overlay::draw(Area area, const DisplayView& display) {
  if (!open_) return Command::None;
  const UsingFont small(Font::Small);
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {std::floor(em(0.45F)), std::floor(em(0.22F))});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {std::floor(em(0.45F)), std::floor(em(0.3F))});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::SetNextWindowPos(area.corner);
  ImGui::SetNextWindowSize(area.size);
  ImGui::Begin("debugger", nullptr,
               kFixedWindow | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar |
                   ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();

  const Area body = below_toolbar(area);
  Command command = Command::None;
  panel("toolbar", {area.corner, {area.size.x, std::max(toolbar_height_, em(2))}}, [&] {
    command = panels_.toolbar.draw(context_);
    toolbar_height_ = ImGui::GetCursorPosY() + std::floor(em(0.3F));
  });
  const Halves columns = split_with_divider(body, Split::SideBySide, panels_.left_share);
  const Halves left = display_share() > 0
                          ? split_with_divider(columns.first, Split::Stacked, panels_.display_share)
                          : Halves{.second = columns.first};
  const Halves right = split_with_divider(columns.second, Split::Stacked, panels_.list_share);
  const Halves upper = split(right.first, Split::Stacked,
                             std::max(0.4F, 1 - em(6.8F) / std::max(1.0F, right.first.size.y)));
  draw_led_picker(context_, display, left.first);
  panel("state", left.second, [&] { draw_tabs(); });
  panel("list", upper.first, [&] { panels_.list.draw(context_); });
  panel("detail", {upper.divider.corner, {upper.second.size.x, upper.second.size.y + kDivider}},
        [&] { draw_transaction_detail(context_); });
  panel("waveform", right.second, [&] { panels_.waveform.draw(context_); });

  ImGui::End();
  ImGui::PopStyleVar(2);
  return command;
}

// With nothing to show there, the tabs have it all.
float Overlay::display_share() const {
  const bool shows =
      context_.machine().display() != nullptr || has_control_bar(context_.machine().controls());
  return shows ? panels_.display_share : 0;
}

Area Overlay::below_toolbar(Area area) const {
  return {{area.corner.x, area.corner.y + toolbar_height_ + 1},
          {area.size.x, area.size.y - toolbar_height_ - 1}};
}

void Overlay::draw_tabs() {
  if (!ImGui::BeginTabBar("tabs", ImGuiTabBarFlags_FittingPolicyScroll)) return;
  const auto tab = [&](const std::string& label, auto contents) {
    const bool wanted = imitating_ && label == panels_.tab;
    if (!labelled("tab " + label, ImGui::BeginTabItem(label.c_str(), nullptr,
                                                      wanted ? ImGuiTabItemFlags_SetSelected : 0)))
      return;
    if (!imitating_) panels_.tab = label;
    ImGui::BeginChild("page");
    contents();
    ImGui::EndChild();
    ImGui::EndTabItem();
  };
  const Machine& machine = context_.machine();
  for (const bool displays : {true, false}) {
    for (std::size_t n = 0; n < machine.parts().size(); ++n) {
      const Part& part = *machine.parts()[n];
      const PartDescription& named = machine.description().parts[n];
      if ((part.display() != nullptr) == displays && named.kind->inspect)
        tab(capitalized(named.name), [&] { draw_part_panel(context_, named, part); });
    }
  }
  if (const fpga::Fpga* fpga = machine.fpga()) {
    tab("FPGA", [&] { panels_.fpga.draw(*fpga, rebuilder_); });
    if (const auto memories = fpga->memories(); !memories.empty())
      tab("RAM", [&] { panels_.memory.draw(context_, memories); });
  }
  if (machine.mcu() != nullptr) {
    tab("MCU", [&] { draw_mcu_panel(*machine.mcu()); });
    tab("Console", [&] { draw_console_panel(context_); });
  }
  tab("Breaks", [&] { panels_.breakpoints.draw(context_); });
  const std::size_t warnings = machine.circuit().warnings.all().size();
  tab(warnings == 0 ? "Warnings###warnings" : fmt::format("Warnings: {}###warnings", warnings),
      [&] { draw_warnings_panel(context_); });
  tab("Load", [&] { draw_load_panel(context_); });
  ImGui::EndTabBar();
}

}  // namespace ledcade::ui
