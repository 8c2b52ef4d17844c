#include <fmt/core.h>

#include <cmath>

#include "emu/parts/battery.hpp"
#include "emu/parts/ht1632_board.hpp"
#include "emu/parts/nunchuk.hpp"
#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

template <typename... Kinds>
bool is_one_of(const Part& part) {
  return ((dynamic_cast<const Kinds*>(&part) != nullptr) || ...);
}

void draw_setting(bool good, std::string_view words, bool first_on_line = false) {
  if (!first_on_line) ImGui::SameLine();
  text(good ? kText : kTrouble, words);
}

void draw_chip(const ht1632c::Chip& chip, unsigned index) {
  constexpr std::array kPlaces{"top left", "top right", "bottom left", "bottom right"};
  const ht1632c::Settings& settings = chip.settings();
  text(chip.selected() ? kAccent : kQuiet,
       fmt::format("chip {}, {}{}", index, kPlaces[index], chip.selected() ? ", selected" : ""));
  draw_setting(settings.oscillator_on, settings.oscillator_on ? "SYS EN" : "SYS DIS", true);
  draw_setting(settings.leds_on, settings.leds_on ? "LED ON" : "LED OFF");
  draw_setting(true, fmt::format("PWM {}/16", settings.brightness));
  draw_setting(!settings.pmos_commons && !settings.sixteen_commons,
               fmt::format("{}-MOS {}", settings.pmos_commons ? 'P' : 'N',
                           settings.sixteen_commons ? 16 : 8),
               true);
  draw_setting(true, ht1632c::name_of(settings.clock_mode));
  if (settings.blinking) draw_setting(true, "BLINK");

  constexpr unsigned kPerLine = 16;
  const float step = 1.6F * width_of("0");
  for (unsigned first = 0; first < chip.ram_size(); first += kPerLine) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    text(kQuiet, fmt::format("{:02x}", first));
    const ImU32 lit = first < 0x20 ? IM_COL32(150, 230, 90, 255) : IM_COL32(255, 110, 120, 255);
    for (unsigned n = 0; n < kPerLine; ++n) {
      const unsigned nibble = chip.nibble(first + n);
      draw_text({std::floor(corner.x + step * static_cast<float>(n + 2)), corner.y},
                nibble != 0 ? lit : faded(kQuiet, 110), fmt::format("{:x}", nibble));
    }
  }
}

void draw_board(const Ht1632Board& board) {
  text("74HC164");
  for (unsigned n = 0; n < 8; ++n) {
    const unsigned level = board.selector().outputs() >> n & 1;
    ImGui::SameLine();
    text(n >= Ht1632Board::kChips ? faded(kQuiet, 130)
         : level == 0             ? kAccent
                                  : kText,
         fmt::format("Q{}={}", n, level));
  }
  ImGui::Spacing();
  if (!ImGui::BeginTable("chips", 2, ImGuiTableFlags_BordersInner)) return;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {em(0.8F), 1});
  for (unsigned n = 0; n < Ht1632Board::kChips; ++n) {
    ImGui::TableNextColumn();
    draw_chip(board.chip(n), n);
  }
  ImGui::PopStyleVar();
  ImGui::EndTable();
}

void draw_nunchuk(Context& context, const Nunchuk& nunchuk) {
  constexpr std::array kModes{"not started: it reads as all 0xFF", "started, plain",
                              "started the old way, scrambled"};
  Controls controls = context.runner().rig().controls();
  bool plugged = !controls.unplugged;
  const bool switched = ImGui::Checkbox("Plugged in", &plugged);
  if (plugged)
    text(fmt::format("{}; pointer at {:#04x}", kModes[static_cast<std::size_t>(nunchuk.mode())],
                     nunchuk.pointer()));

  std::string held;
  for (std::size_t n = 0; n < kButtonNames.size(); ++n) {
    if (controls.buttons[n]) held.append(" ").append(kButtonNames[n]);
  }
  constexpr double kUnit = kFullScale;
  text(fmt::format("stick {:+.2f} {:+.2f}   tilt {:+.2f} {:+.2f} g   held:{}",
                   controls.stick.x / kUnit, controls.stick.y / kUnit, controls.tilt.x / kUnit,
                   controls.tilt.y / kUnit, held.empty() ? " nothing" : held));
  ImGui::Separator();
  const auto dump = [&](std::string_view name, std::size_t first, std::size_t count) {
    std::string line = fmt::format("{:02x}", first);
    for (std::size_t n = 0; n < count; ++n)
      line += fmt::format("{}{:02x}", n == 0 ? "  " : " ", nunchuk.registers()[first + n]);
    text(kQuiet, name);
    text(line);
  };
  dump("Last report", 0x00, 6);
  dump("Calibration", 0x20, 16);
  dump("Identity", 0xFA, 6);

  controls.unplugged = !plugged;
  if (switched) context.runner().intervene(controls);
}

}  // namespace

bool has_panel(const Part& part) {
  return is_one_of<Ht1632Board, Hub75Panel, VgaMonitor, LedArray, Nunchuk, Battery, SdCard>(part);
}

void draw_part_panel(Context& context, const Part& part) {
  const UsingFont fixed(Font::Fixed);
  if (const auto* board = dynamic_cast<const Ht1632Board*>(&part)) draw_board(*board);
  if (const auto* panel = dynamic_cast<const Hub75Panel*>(&part)) draw_scan_panel(*panel);
  if (const auto* monitor = dynamic_cast<const VgaMonitor*>(&part)) draw_monitor_panel(*monitor);
  if (const auto* nunchuk = dynamic_cast<const Nunchuk*>(&part)) draw_nunchuk(context, *nunchuk);
  if (const auto* array = dynamic_cast<const LedArray*>(&part)) draw_array_panel(*array);
  if (const auto* card = dynamic_cast<const SdCard*>(&part)) draw_card_panel(context, *card);
  if (is_one_of<Battery>(part)) draw_battery_panel(context);
}

}  // namespace ledcade::ui
