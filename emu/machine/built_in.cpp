#include "emu/machine/built_in.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/host/this_process.hpp"

namespace ledcade {

namespace fs = std::filesystem;

namespace {

std::vector<Description> machines_in(const fs::path& folder) {
  std::error_code error;
  std::vector<Description> machines;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path file = entry.path() / kMachineFileName;
    if (fs::exists(file, error)) machines.push_back(read_description(file));
  }
  std::ranges::sort(machines, {}, &Description::name);
  return machines;
}

}  // namespace

fs::path resource_folder() {
  std::error_code ignored;
  const fs::path own = program_path().parent_path();
  fs::path installed = own.parent_path() / "lib/ledcade";
  return !fs::exists(own / "machines", ignored) && fs::exists(installed, ignored) ? installed : own;
}

fs::path examples_folder() {
  return resource_folder() / "examples";
}

std::vector<Description> built_in_machines() {
  const fs::path folder = resource_folder() / "machines";
  std::vector<Description> machines = machines_in(folder);
  for (Description& machine : machines) machine.built_in = true;
  if (machines.empty()) {
    throw RunError(
        fmt::format("the built-in machines are missing from {}; keep that folder "
                    "beside the program",
                    folder.string()));
  }
  return machines;
}

std::vector<Description> example_projects() {
  return machines_in(examples_folder());
}

Description find_machine(const std::string& name_or_path) {
  const std::vector<Description> machines = built_in_machines();
  const auto built_in = std::ranges::find(machines, to_lower(name_or_path), &Description::name);
  if (built_in != machines.end()) return *built_in;

  const fs::path path = name_or_path;
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) {
    if (!exists(fs::symlink_status(path / kMachineFileName, ignored)))
      throw InputError(path / kMachineFileName,
                       fmt::format("there is no such file; to have one written for the sources "
                                   "there, run: ledcade init \"{}\"",
                                   name_or_path));
    return read_description(path / kMachineFileName);
  }
  if (fs::exists(path, ignored)) return read_description(path);
  throw InputError(fmt::format("there is no machine or folder {}; the machines are {}",
                               quote(name_or_path), join_names(machines)));
}

}  // namespace ledcade
