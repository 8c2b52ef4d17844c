#include <fmt/core.h>

#include <algorithm>

#include "emu/ui/debugger/panels.hpp"

namespace ledcade::ui {
namespace {

void draw_bus_loads(const Context& context) {
  const Time from = std::max(context.now() - kSecond, context.runner().earliest());
  const Time span = context.now() - from;
  if (span <= 0) return;
  text(kQuiet,
       fmt::format("Bus load over the last {}, waits for DONE included", format_duration(span)));
  for (const BusDecoder* bus : context.buses()) {
    const BusLoad load = context.history().load(*bus, from, context.now());
    const double share = to_seconds(load.busy) / to_seconds(span);
    ImGui::AlignTextToFramePadding();
    text(colour_of(*bus), bus->name());
    ImGui::SameLine(em(5.5F));
    ImGui::PushStyleColor(ImGuiCol_PlotHistogram, colour_of(*bus));
    ImGui::ProgressBar(static_cast<float>(share), {em(10), 0}, "");
    ImGui::PopStyleColor();
    ImGui::SameLine();
    text(fmt::format("{:.2f}%, {} transactions", 100 * share, load.transactions));
  }
}

}  // namespace

void draw_load_panel(const Context& context) {
  draw_bus_loads(context);
  ImGui::Separator();
  const MeasuredSpeed speed = context.transport.measured();
  text(kQuiet, "Emulation speed, over its last second of running");
  text(speed.reached == 0 ? "Not measured yet"
                          : fmt::format("{:.3g}x real time; this computer could reach {:.3g}x",
                                        speed.reached, speed.possible));
  if (const fpga::Fpga* fpga = context.machine().fpga()) {
    const fpga::CycleCounts cycles = fpga->cycles();
    const auto all =
        static_cast<double>(std::max<std::int64_t>(1, cycles.simulated + cycles.skipped));
    text(fmt::format("{:.1f}% of the FPGA's cycles were skipped, as idle or repeating",
                     100 * static_cast<double>(cycles.skipped) / all));
  }
  ImGui::Separator();
  const Runner& runner = context.runner();
  text(kQuiet, "History");
  text(fmt::format("{} transactions over {}", context.history().end() - context.history().begin(),
                   format_duration(runner.furthest() - runner.earliest())));
}

}  // namespace ledcade::ui
