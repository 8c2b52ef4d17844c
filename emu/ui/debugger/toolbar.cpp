#include "emu/ui/debugger/toolbar.hpp"

#include <fmt/core.h>

namespace ledcade::ui {
namespace {

using Step = Debugger::Step;

Command draw_buttons(Context& context) {
  Command chosen = Command::None;
  const auto command_button = [&](Command command, const char* label, bool enabled,
                                  std::string_view help) {
    ImGui::BeginDisabled(!enabled);
    ImGui::PushButtonRepeat(is_step(command));
    if (button(label, {is_step(command) ? 0 : em(6.2F), 0})) chosen = command;
    ImGui::PopButtonRepeat();
    ImGui::EndDisabled();
    hint(help);
    ImGui::SameLine();
  };
  const Debugger& debugger = context.debugger;
  command_button(Command::TogglePause,
                 context.transport.resting() ? "Continue F5###run" : "Pause F5###run",
                 !context.machine().ended(), "Run, or stop, the whole machine");
  command_button(Command::StepBack, "Back F9", context.now() > context.runner().earliest(),
                 "Back to the transaction before");
  command_button(Command::StepTransaction, "Step F10", debugger.can_step(Step::Transaction),
                 "On until the next transaction has had its effect");
  command_button(Command::StepBit, "Bit F6", debugger.can_step(Step::Bit),
                 "On to the bus's next bit");
  command_button(Command::StepClock, "Clock F7", debugger.can_step(Step::FpgaClock),
                 "On to the next rise of the FPGA's clock");
  command_button(Command::StepFrame, "Frame F8", debugger.can_step(Step::Frame),
                 "On to the next sixtieth of a second");
  return chosen;
}

void draw_bus_choice(Context& context) {
  const BusDecoder* stepped = context.debugger.stepped_bus();
  const std::string label = fmt::format("on {}", stepped != nullptr ? stepped->name() : "no bus");
  ImGui::SetNextItemWidth(std::clamp(width_of(label) + em(2.6F), em(7.2F), em(12)));
  if (ImGui::BeginCombo("##bus", label.c_str())) {
    for (const BusDecoder* bus : context.buses()) {
      if (ImGui::Selectable(std::string(bus->name()).c_str(), bus == stepped))
        context.debugger.step_on(*bus);
    }
    ImGui::EndCombo();
  }
  hint("The bus that Back, Step and Bit follow");
}

void draw_speed_choice(Transport& transport) {
  same_line_if_room(em(10));
  ImGui::SetNextItemWidth(em(10));
  if (ImGui::BeginCombo("##speed", name_of_speed(transport.pace().speed()).c_str(),
                        ImGuiComboFlags_HeightLarge)) {
    for (const double speed : {4.0, 1.0, 0.25, 0.1, 1e-2, 1e-3, 1e-4, 1e-5, 3e-6, 1e-6, 1e-7}) {
      if (ImGui::Selectable(name_of_speed(speed).c_str(), speed == transport.pace().speed()))
        transport.pace().set_speed(speed);
    }
    ImGui::EndCombo();
  }
  hint("Emulated time for each second of yours");
  if (transport.pace().speed() >= Transport::kSlowMotion) return;
  same_line_if_room(em(6));
  checkbox("Skip gaps", &transport.skip_quiet);
  hint("Leap over the quiet between transactions");
}

void draw_clock(Context& context) {
  Runner& runner = context.runner();
  same_line_if_room(em(9));
  {
    const UsingFont fixed(Font::Fixed);
    ImGui::AlignTextToFramePadding();
    text(kAccent, format_moment(runner.now()));
  }
  if (!runner.in_past()) return;
  same_line_if_room(em(4));
  if (button("Latest")) context.go_to(runner.furthest());
  hint(
      fmt::format("This is {} in the past. Going on replays what happened,\nand your keys count "
                  "again at its end.",
                  format_duration(runner.furthest() - runner.now())));
  if (context.machine().mcu() == nullptr) return;
  same_line_if_room(em(6));
  if (button("Take over")) runner.drop_future();
  hint("Forget what came after this moment, and play on from here");
}

}  // namespace

Command Toolbar::draw(Context& context) {
  const Command command = draw_buttons(context);
  draw_bus_choice(context);
  draw_speed_choice(context.transport);
  if (context.machine().sender() != nullptr) draw_send_box(context);
  draw_clock(context);
  return command;
}

void Toolbar::draw_send_box(Context& context) {
  same_line_if_room(em(9));
  ImGui::SetNextItemWidth(em(5.5F));
  const bool entered = ImGui::InputTextWithHint(
      "##word", "hex word", word_.data(), word_.size(),
      ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
  note_item("hex word");
  ImGui::SameLine();
  const bool clicked = button("Send");
  hint("Halt the firmware for a moment, and send this over the SPI wires");
  if (!entered && !clicked) return;
  try {
    context.debugger.send(parse_transaction(word_.data()), context.transport.paused());
  } catch (const InputError& error) {
    context.notices.add(error.what());
  }
}

}  // namespace ledcade::ui
