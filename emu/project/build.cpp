#include "emu/project/build.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <sstream>
#include <system_error>
#include <utility>

#include "emu/core/error.hpp"
#include "emu/core/files.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/flash_file.hpp"
#include "emu/machine/input_script.hpp"
#include "emu/project/diagnostics.hpp"
#include "emu/project/source_files.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kProgressMark = "ledcade has done ";
constexpr std::size_t kModulesKept = 4;

// Without ninja's own lines, and the commands that it repeats.
std::string what_compilers_said(const std::string& output) {
  std::string said;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("FAILED: ")) {
      std::getline(lines, line);
    } else if (!line.starts_with(kProgressMark) &&
               (!line.starts_with("ninja: ") || line.starts_with("ninja: error")) &&
               !line.empty()) {
      said += line + '\n';
    }
  }
  return said;
}

// Ninja learns nothing of what a failed step included, but the compiler names the files at fault.
std::vector<fs::path> files_named_in(const std::string& said) {
  static const std::regex place(R"(^(?:%[-\w]+: |In file included from | +from )?([^:]+):\d)");
  constexpr std::size_t kLongestPlace = 1000;
  std::vector<fs::path> files;
  std::istringstream lines(said);
  for (std::string line; std::getline(lines, line);) {
    line.resize(std::min(line.size(), kLongestPlace));
    if (std::smatch match; std::regex_search(line, match, place)) files.emplace_back(match.str(1));
  }
  return files;
}

std::string advice_on(std::string_view said) {
  const auto has = [&](std::string_view words) {
    return said.find(words) != std::string_view::npos;
  };
  for (const std::string_view header : {"stm32l432xx.h", "stm32l4xx.h"}) {
    if (has(fmt::format("{}: No such file", header)) ||
        has(fmt::format("{}' file not found", header)))
      return "ST's headers are not part of ledcade. A SEGGER project has them in "
             "STM32L4xx/Device/Include, and a CubeIDE one in "
             "Drivers/CMSIS/Device/ST/STM32L4xx/Include; or get them from "
             "https://github.com/STMicroelectronics/cmsis_device_l4. Add that folder to "
             "\"include\" in [firmware].\n";
  }
  if (has("libopencm3/stm32/l4/nvic.h: No such file") || has("l4/nvic.h' file not found"))
    return "libopencm3 makes that header as it is built. In its folder, run: scripts/irq2nvic_h "
           "./include/libopencm3/stm32/l4/irq.json\n";
  if (has(": not found\n"))
    return "To build projects on Debian or Ubuntu: sudo apt install g++ cmake ninja-build "
           "verilator\n";
  return "";
}

// The host would not load a file of the same name again, and the running machine may need the old
// one.
fs::path publish(const fs::path& module) {
  const fs::path folder = module.parent_path() / (module.stem().string() + "-builds");
  fs::path copy =
      folder / fmt::format("{:x}.so", static_cast<std::uint64_t>(
                                          last_write_time(module).time_since_epoch().count()));
  if (exists(copy)) return copy;
  replace_file(copy, read_bytes(module, 1024 * kMebibyte));
  std::vector<fs::path> all{fs::directory_iterator(folder), fs::directory_iterator()};
  std::ranges::sort(all, std::greater(),
                    [](const fs::path& path) { return last_write_time(path); });
  for (std::size_t n = kModulesKept; n < all.size(); ++n) fs::remove(all[n]);
  return copy;
}

}  // namespace

Build::Build(Description project, Options options)
    : project_(std::move(project)),
      verbose_(options.verbose),
      cache_(cache_folder() /
             unique_name({.file = project_.file, .name = name_in_script(project_.name)})),
      plan_(plan_build(project_, cache_, options.all_signals)) {
  replace_file(cache_ / "build.ninja", plan_.text);
  CommandLine command = ninja_command();
  // Two windows may have the same project.
  command.insert(
      command.begin(),
      {"env", fmt::format("NINJA_STATUS={}%f of %t steps: ", kProgressMark), "flock", cache_});
  try {
    ninja_.emplace(command);
  } catch (const std::system_error& error) {
    throw RunError(fmt::format("cannot start the build: {}", error.code().message()));
  }
}

Build::~Build() {
  if (!ninja_) return;
  ninja_->ask_to_end();
  ninja_->wait();
}

std::string Build::progress() const {
  const std::string output = ninja_->output_so_far();
  const std::size_t mark = output.rfind(kProgressMark);
  if (mark == std::string::npos) return "";
  const std::size_t start = mark + kProgressMark.size();
  return output.substr(start, output.find(':', start) - start);
}

Build::Outcome Build::finish() {
  const ChildProcess::Outcome ended = ninja_->wait();
  ninja_.reset();
  if (ended.output.find("failed to execute ninja") != std::string::npos)
    throw RunError("building a project needs ninja" + advice_on(": not found\n").insert(0, ". "));
  const std::string said = without_width_warnings(what_compilers_said(ended.output));
  const bool failed = ended.status != 0 || ended.signal != 0;
  Outcome outcome{std::nullopt, verbose_ ? said : in_short(said, failed), list_inputs()};
  if (failed) {
    std::ranges::copy(files_named_in(said), std::back_inserter(outcome.inputs));
    outcome.said += advice_on(said);
    return outcome;
  }
  outcome.built = project_;
  if (!plan_.firmware.empty()) outcome.built->firmware = publish(plan_.firmware);
  if (!plan_.fpga.empty()) {
    outcome.built->fpga = publish(plan_.fpga);
    outcome.built->data_folders = plan_.data_folders;
  }
  for (auto& [name, module] : plan_.parts) module = publish(module);
  try {
    load_own_parts(*outcome.built, plan_.parts);
  } catch (const InputError& error) {
    outcome.built.reset();
    outcome.said += fmt::format("{}\n", error.what());
  }
  return outcome;
}

std::string Build::in_short(const std::string& said, bool failed) const {
  const Diagnostics sorted = sort_diagnostics(said);
  if (sorted.warnings == 0) return said;
  const fs::path log = cache_ / "build.log";
  replace_file(log, said);
  return fmt::format("{}ledcade: the build gave {} warning{}; see {}, or use --verbose\n",
                     failed ? sorted.errors : "", sorted.warnings, sorted.warnings == 1 ? "" : "s",
                     log.string());
}

CommandLine Build::ninja_command() const {
  return {"ninja", "-C", folder_of(project_), "-f", cache_ / "build.ninja"};
}

std::vector<fs::path> Build::list_inputs() const {
  CommandLine command = ninja_command();
  command.insert(command.end(), {"-t", "deps"});
  std::vector<fs::path> inputs;
  std::istringstream lines(ChildProcess(command).wait().output);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("    ")) inputs.emplace_back(trim(line));
  }
  return inputs;
}

}  // namespace ledcade
