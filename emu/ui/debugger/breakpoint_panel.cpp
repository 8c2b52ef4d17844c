#include "emu/ui/debugger/breakpoint_panel.hpp"

#include <fmt/core.h>

#include "emu/core/text.hpp"

namespace ledcade::ui {
namespace {

struct Example {
  const char* expression;
  const char* help;
};

constexpr std::array kExamples{Example{"x=4 y=1", "fields with these values"},
                               Example{"word=8000/8000", "a word under a mask"},
                               Example{"command", "any command"},
                               Example{"led=4,5", "that LED changes; led alone is any"},
                               Example{"nack", "an I2C device refuses"},
                               Example{"warning", "any warning"}};

void draw_list(std::vector<Breakpoint>& breakpoints) {
  for (auto entry = breakpoints.begin(); entry != breakpoints.end();) {
    ImGui::PushID(static_cast<int>(entry - breakpoints.begin()));
    const bool removed = button("Remove");
    ImGui::SameLine();
    checkbox("##enabled", &entry->enabled);
    ImGui::SameLine();
    text(entry->enabled ? kText : kQuiet, entry->expression());
    ImGui::PopID();
    entry = removed ? breakpoints.erase(entry) : entry + 1;
  }
}

}  // namespace

void BreakpointPanel::draw(Context& context) {
  ImGui::SetNextItemWidth(-em(4));
  const bool entered =
      ImGui::InputTextWithHint("##break", "Stop when...", expression_.data(), expression_.size(),
                               ImGuiInputTextFlags_EnterReturnsTrue);
  note_item("Stop when");
  ImGui::SameLine();
  if (button("Add", {-1, 0}) || entered) add(context, expression_.data());
  if (!trouble_.empty()) wrapped_text(kTrouble, trouble_);
  if (context.stopped_at == context.now() && !context.stop_reason.empty()) {
    wrapped_text(kAccent, "Stopped at " + context.stop_reason);
  }
  draw_list(context.debugger.breakpoints());

  ImGui::Separator();
  const UsingFont fixed(Font::Fixed);
  for (const Example& example : kExamples) {
    if (ImGui::Selectable(example.expression)) {
      expression_ = {};
      std::string_view(example.expression).copy(expression_.data(), expression_.size() - 1);
    }
    ImGui::SameLine(em(9));
    text(kQuiet, example.help);
  }
  for (const BusDecoder* bus : context.buses()) {
    if (bus->identity().fields.empty()) continue;
    wrapped_text(faded(colour_of(*bus), 190),
                 fmt::format("{}: {}", bus->name(), join_names(bus->identity().fields)));
  }
}

void BreakpointPanel::add(Context& context, std::string_view expression) {
  try {
    context.debugger.add_breakpoint(expression);
    expression_ = {};
    trouble_.clear();
  } catch (const InputError& error) {
    trouble_ = error.what();
  }
}

}  // namespace ledcade::ui
