#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {

void draw_console_panel(const Context& context) {
  const UsingFont fixed(Font::Fixed);
  const std::string sent = context.history().console_until(context.now());
  text(sent.empty() ? kQuiet : kText, sent.empty() ? "The firmware has sent nothing." : sent);
  if (ImGui::GetScrollY() >= ImGui::GetScrollMaxY()) ImGui::SetScrollHereY(1);
}

void draw_warnings_panel(Context& context) {
  const std::vector<Warning>& warnings = context.machine().circuit().warnings.all();
  if (warnings.empty()) text(kQuiet, "There are no warnings.");
  std::optional<Time> chosen;
  for (const Warning& warning : warnings) {
    ImGui::PushID(warning.key.c_str());
    if (ImGui::SmallButton(format_moment(warning.time).c_str())) chosen = warning.time;
    ImGui::PopID();
    hint("Take the machine there");
    wrapped_text(kTrouble, warning.text);
  }
  if (chosen) context.go_to(*chosen);
}

}  // namespace ledcade::ui
