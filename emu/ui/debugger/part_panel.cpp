#include "emu/ui/debugger/inspection_view.hpp"
#include "emu/ui/debugger/panels.hpp"
#include "emu/ui/play/control_widgets.hpp"

namespace ledcade::ui {

void draw_part_panel(Context& context, const PartDescription& described, const Part& part) {
  const UsingFont fixed(Font::Fixed);
  const PartKind& kind = *described.kind;
  for (const Control& control :
       kind.controls ? kind.controls(described.name, described.options) : std::vector<Control>()) {
    if (control.place == Control::Place::Debugger)
      draw_setting(context.runner(), control, control.label);
  }
  Inspection inspection;
  kind.inspect(part, inspection);
  draw_inspection(inspection);
}

}  // namespace ledcade::ui
