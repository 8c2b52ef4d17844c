#include "emu/cli/run_files.hpp"

#include "emu/core/file_claims.hpp"
#include "emu/core/files.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/machine/card_folder.hpp"
#include "emu/media/images/image_file.hpp"
#include "emu/project/source_files.hpp"
#include "emu/ui/settings.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

FileClaims claim_outputs(const Arguments& arguments) {
  FileClaims claims;
  claims.write("--flash", arguments.flash);
  for (const auto& [option, path] :
       {std::pair{"--frame", arguments.frame}, std::pair{"--screenshot", arguments.screenshot},
        std::pair{"--wav", arguments.wav}, std::pair{"--trace", arguments.trace},
        std::pair{"--vcd", arguments.vcd}, std::pair{"--record", arguments.record},
        std::pair{"--save-input", arguments.save_input}}) {
    claims.write(option, path);
    if (!path.empty()) require_writable(path);
  }
  return claims;
}

void claim_card(FileClaims& claims, const fs::path& folder) {
  for (const fs::path& file : list_card_folder(folder)) claims.read("a file of the card", file);
}

void claim_machine(FileClaims& claims, const Description& machine, const Arguments& arguments) {
  claims.read("the machine's description", machine.file);
  claims.read("the firmware", machine.firmware);
  claims.read("the design", machine.fpga);
  claim_card(claims, machine.card);
  const fs::path scores = default_flash_path(machine);
  if (arguments.flash.empty() || destination_of(arguments.flash) != destination_of(scores))
    claims.read("the stored scores", scores);
}

void claim_script(FileClaims& claims, const InputScript& script) {
  claims.read("--input", script.file);
  for (const fs::path& file : script.dropped) claims.read("a file that the script drops", file);
  claim_card(claims, script.start.card);
  for (const PowerOn& cycle : script.power_cycles) claim_card(claims, cycle.card);
}

}  // namespace

void check_files(const Arguments& arguments, const RunPlan& plan) {
  FileClaims claims = claim_outputs(arguments);
  claims.read("the capture", arguments.capture);
  claims.read("--send", arguments.send);
  claims.read("the settings", ui::default_settings_path());
  claim_script(claims, plan.setup.input);
  if (arguments.capture.empty()) {
    claim_machine(claims, plan.machine, arguments);
    // A script or the menu may switch to any of them.
    for (const Description& other : built_in_machines()) claim_machine(claims, other, arguments);
  }
  if (plan.machine.is_project()) {
    for (const fs::path& source : matching_files(plan.machine))
      claims.read("a source", folder_of(plan.machine) / source);
  }
  if (plan.first_build) {
    for (const fs::path& input : plan.first_build->outcome.inputs)
      claims.read("a source", folder_of(plan.machine) / input);
  }

  for (const fs::path& image : {arguments.frame, arguments.screenshot}) {
    if (!image.empty()) require_image_name(image);
  }
  if (!arguments.flash.empty()) require_flash_file(arguments.flash);
}

void check_memory_files(const Arguments& arguments, const Machine& machine) {
  if (machine.fpga() == nullptr) return;
  FileClaims claims = claim_outputs(arguments);
  for (const fs::path& file : machine.fpga()->design().data_files())
    claims.read("a memory's file", file);
}

}  // namespace ledcade
