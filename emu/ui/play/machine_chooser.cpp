#include "emu/ui/play/machine_chooser.hpp"

#include "emu/machine/built_in.hpp"

namespace ledcade::ui {

namespace fs = std::filesystem;

MachineChooser::MachineChooser(Runner& runner, const std::optional<ProjectReloader::Start>& project)
    : runner_(runner), built_in_(built_in_machines()), recent_(runner.messages().notifier()) {
  const Description& first = runner.machine().description();
  if (project) {
    reloader_ = std::make_unique<ProjectReloader>(runner, *project);
    remember(project->project);
  } else if (!first.built_in && !(first.firmware.empty() && first.fpga.empty())) {
    prebuilt_ = first;
  }
}

void MachineChooser::draw_items() {
  if (reloader_ && reloader_->built()) draw_item(*reloader_->built());
  if (prebuilt_) draw_item(*prebuilt_);
  for (const Description& machine : built_in_) draw_item(machine);
  ImGui::Separator();
  submenu("Examples", [&] {
    if (!examples_) examples_ = example_projects();
    for (const Description& example : *examples_) {
      if (menu_item(example.name.c_str(), example.summary.c_str(), false)) open(example.file);
    }
  });
  submenu("Recent projects", [&] { draw_recent(); });
  if (menu_item("Open a project...", "Ctrl+O", false)) ask_for_project();
}

void MachineChooser::draw_dialogs(Area area) {
  if (reloader_) reloader_->draw(area);
  if (const std::optional<fs::path> folder = dialog_.draw(area)) open(*folder);
}

void MachineChooser::ask_for_project() {
  const std::vector<fs::path> recent = recent_.present();
  std::error_code ignored;
  dialog_.open(recent.empty() ? fs::current_path(ignored) : recent[0].parent_path().parent_path());
}

void MachineChooser::open(const fs::path& path) {
  try {
    std::error_code ignored;
    const Description machine = find_machine(absolute(path, ignored).string());
    if (machine.is_project()) {
      reloader_ = std::make_unique<ProjectReloader>(runner_, machine);
    } else {
      runner_.switch_to(machine);
      prebuilt_ = machine;
    }
    remember(machine);
  } catch (const InputError& error) {
    runner_.messages().tell(error.what());
  }
}

void MachineChooser::draw_item(const Description& machine) {
  const bool current = machine.file == runner_.machine().description().file;
  ImGui::PushID(machine.file.c_str());
  const bool chosen = menu_item(machine.name.c_str(), machine.summary.c_str(), current);
  ImGui::PopID();
  if (!chosen || current) return;
  if (reloader_) reloader_->stay_away();
  try {
    runner_.switch_to(machine);
  } catch (const InputError& error) {
    runner_.messages().tell(error.what());
  }
}

void MachineChooser::draw_recent() {
  const std::vector<fs::path> files = recent_.present();
  if (files.empty()) ImGui::TextDisabled("None yet");
  for (const fs::path& file : files) {
    const fs::path folder = file.parent_path();
    ImGui::PushID(file.c_str());
    if (menu_item(folder.filename().c_str(), folder.parent_path().c_str(), false)) open(file);
    ImGui::PopID();
  }
}

// The examples have a menu of their own.
void MachineChooser::remember(const Description& project) {
  std::error_code ignored;
  if (!equivalent(absolute(project.file, ignored).parent_path().parent_path(), examples_folder(),
                  ignored))
    recent_.note(project.file);
}

}  // namespace ledcade::ui
