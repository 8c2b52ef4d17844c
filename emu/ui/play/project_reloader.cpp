#include "emu/ui/play/project_reloader.hpp"

#include <fmt/format.h>

#include "emu/ui/widgets/theme.hpp"

namespace ledcade::ui {
namespace {

constexpr std::size_t kLongestReport = 20'000;

}  // namespace

ProjectReloader::ProjectReloader(Runner& runner, const Start& start)
    : runner_(runner),
      rebuilder_(start.project, start.outcome, start.options),
      built_(start.outcome.built),
      errors_(built_ ? "" : start.outcome.said) {
  watch_data_files();
}

ProjectReloader::ProjectReloader(Runner& runner, const Description& project)
    : runner_(runner), rebuilder_(project, {}, {}), awaited_(true) {
  rebuilder_.build_again();
  runner.messages().tell("building " + project.name);
}

bool ProjectReloader::keep_up() {
  const std::optional<Build::Outcome> outcome = rebuilder_.poll();
  if (outcome) take(*outcome);
  return outcome || !rebuilder_.status().empty();
}

void ProjectReloader::draw(Area area) {
  if (errors_.empty() || hidden_) return;
  ImGui::SetNextWindowPos(area.at(0.5F, 0.98F), ImGuiCond_Always, {0.5F, 1});
  ImGui::SetNextWindowSize({area.size.x * 0.96F, area.size.y * (built_ ? 0.4F : 0.96F)});
  ImGui::Begin("build", nullptr, kFixedWindow);
  hidden_ = button("Hide");
  ImGui::SameLine();
  text(kTrouble, built_ ? "The build has failed. The last good one runs on until you save again."
                        : "The build has failed. It starts again when you save.");
  ImGui::BeginChild("errors");
  {
    const UsingFont fixed(Font::Fixed);
    wrapped_text(kText, std::string_view(errors_).substr(0, kLongestReport));
  }
  ImGui::EndChild();
  ImGui::End();
}

std::string ProjectReloader::status() const {
  const std::string building = rebuilder_.status();
  return building.empty() && !errors_.empty() ? "The build has failed" : building;
}

void ProjectReloader::take(const Build::Outcome& outcome) {
  runner_.messages().pass_on(outcome.said);
  hidden_ = false;
  errors_ = outcome.built ? "" : outcome.said;
  if (!outcome.built) return;
  try {
    const bool was_running = is_running();
    if (was_running) runner_.reload(*outcome.built);
    if (!was_running && awaited_) runner_.switch_to(*outcome.built);
    awaited_ = false;
    built_ = outcome.built;
    watch_data_files();
    runner_.messages().tell(built_->name + (was_running ? " is reloaded" : " is built"));
  } catch (const InputError& error) {
    errors_ = fmt::format("{}\n", error.what());
    runner_.messages().pass_on(errors_);
  }
}

void ProjectReloader::watch_data_files() {
  if (const fpga::Fpga* fpga = runner_.machine().fpga(); fpga != nullptr && is_running())
    rebuilder_.also_watch(fpga->design().data_files());
}

}  // namespace ledcade::ui
