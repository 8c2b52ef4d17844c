#include "emu/project/build_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/built_in.hpp"
#include "emu/project/header_aliases.hpp"
#include "emu/project/rtos_port.hpp"
#include "emu/project/source_files.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

std::string for_ninja(std::string_view text) {
  if (text.find_first_of("\n\r|") != std::string_view::npos)
    throw InputError(
        fmt::format("{} cannot be built with, as it has a line break or a |", quote(text)));
  std::string escaped;
  for (const char letter : text)
    escaped += letter == '$' || letter == ' ' || letter == ':' ? std::string{'$', letter}
                                                               : std::string{letter};
  return escaped;
}

// One word of a command, whatever it holds.
std::string for_shell(std::string_view text) {
  std::string word = "'";
  for (const char letter : text)
    word += letter == '\'' ? std::string("'\\''") : std::string{letter};
  return for_ninja(word + "'");
}

// So that a name such as -x.c is no option.
std::string as_source(const fs::path& file) {
  return file.string().starts_with('-') ? "./" + file.string() : file.string();
}

bool is_c(const fs::path& file) {
  return to_lower(file.extension().string()) == ".c";
}

void plan_firmware(const Description& project, const fs::path& cache, BuildFile& plan) {
  const SourceFiles found = firmware_files(project);
  const std::optional<RtosPort> port = find_rtos_port(folder_of(project), found.files);
  // In C++ an overload for `long` would become a second one for `int`, and the languages must
  // agree.
  const bool short_long = std::ranges::all_of(found.files, is_c);
  plan.text += fmt::format("long_bits = {}\nproject_flags = -O{}{}\nproject_headers ={}",
                           short_long ? 32 : 64, project.firmware_sources->optimize,
                           port ? " $rtos_flags" : "", short_long ? " $short_long_headers" : "");
  if (port) plan.text += " -I$support/freertos";
  if (port && port->sleep_hooks_take_pointer) plan.text += " -DLEDCADE_SLEEP_HOOKS_TAKE_POINTER";
  for (const fs::path& folder : found.include)
    plan.text += for_shell(fmt::format("-I{}", as_source(folder))).insert(0, 1, ' ');
  for (const Cited& define : project.firmware_sources->defines)
    plan.text += for_shell(fmt::format("-D{}", define.text)).insert(0, 1, ' ');
  if (write_header_aliases(folder_of(project), found, cache / "aliases"))
    plan.text += " -I" + for_shell((cache / "aliases").string());
  std::string objects;
  for (const fs::path& file : found.files) {
    const std::string object =
        for_ninja((cache / fmt::format("objects/{}-{:x}.o", file.stem().string(), hash_value(file)))
                      .string());
    const bool replaced = port && file == port->file;
    plan.text +=
        fmt::format("\nbuild {}: {} {} | $support_path/translate", object, is_c(file) ? "c" : "cpp",
                    replaced ? "$support_path/freertos/port.c" : for_ninja(as_source(file)));
    objects += " " + object;
  }
  plan.firmware = cache / "firmware.so";
  plan.text += fmt::format(
      "\nbuild {}: firmware{} | $support_path/firmware_runtime.a $support_path/project.ld\n",
      for_ninja(plan.firmware.string()), objects);
}

void plan_design(const Description& project, const fs::path& cache, bool all_signals,
                 BuildFile& plan) {
  const SourceFiles found = design_files(project);
  std::vector<std::string> options;
  for (const fs::path& folder : found.include) {
    options.push_back(fmt::format("-I{}", as_source(folder)));
    plan.data_folders.push_back(folder_of(project) / folder);
  }
  for (const Cited& define : project.fpga_sources->defines)
    options.push_back(fmt::format("-D{}", define.text));
  std::vector<std::string> to_check;
  for (const Parameter& parameter : project.fpga_sources->parameters) {
    options.push_back(fmt::format("-G{}={}", parameter.name.text, parameter.literal));
    to_check.push_back(fmt::format("{};{};{}:{}", parameter.name.text, parameter.bits,
                                   project.file.filename().string(), parameter.name.line));
  }
  std::vector<std::string> sources;
  std::ranges::transform(found.files, std::back_inserter(sources), as_source);

  const std::string name = all_signals ? "fpga-all-signals" : "fpga";
  plan.fpga = cache / (name + ".so");
  const auto in_cache = [&](const std::string& file) { return for_ninja((cache / file).string()); };
  plan.text += fmt::format(
      "build {0}: verilator_runtime | $verilator_path\n"
      "build {1}/design_sources.inc: verilate | $verilator_path $support_path/verilate/run.cmake\n"
      "  depfile = {1}/design.d\n  folder = {2}\n  top = {3}\n  sources = {4}\n  options = {5}\n  "
      "all_signals = {6}\n  parameters = {8}\n"
      "build {7}: fpga {0} | {1}/design_sources.inc "
      "$support_path/emu/fpga/module/verilated_design.cpp\n  folder = {2}\n",
      in_cache("verilator_runtime.a"), in_cache(name), for_shell((cache / name).string()),
      project.fpga_sources->top, for_shell(join(sources, ";")), for_shell(join(options, ";")),
      all_signals, in_cache(name + ".so"), for_shell(join(to_check, ";")));
}

void plan_parts(const Description& project, const fs::path& cache, BuildFile& plan) {
  std::set<fs::path> planned;
  for (const PartDescription& part : project.parts) {
    if (!part.source) continue;
    const fs::path file = part_file(project, *part.source);
    const fs::path module = cache / fmt::format("parts/{:x}.so", hash_value(file));
    plan.parts[part.name] = module;
    if (planned.insert(file).second) {
      plan.text += fmt::format("build {}: part {}\n", for_ninja(module.string()),
                               for_ninja(as_source(file)));
    }
  }
}

}  // namespace

BuildFile plan_build(const Description& project, const fs::path& cache, bool all_signals) {
  const std::string support = resource_folder() / "support";
  BuildFile plan{fmt::format(
      "builddir = {}\nsupport = {}\nsupport_path = {}\ninclude $support_path/rules.ninja\n",
      for_ninja(cache.string()), for_shell(support), for_ninja(support))};
  if (const char* chosen = std::getenv("LEDCADE_VERILATOR"); chosen != nullptr && *chosen != 0) {
    const std::string path = fs::absolute(chosen);
    plan.text +=
        fmt::format("verilator = {}\nverilator_path = {}\n", for_shell(path), for_ninja(path));
  }
  if (project.firmware_sources) plan_firmware(project, cache, plan);
  if (project.fpga_sources) plan_design(project, cache, all_signals, plan);
  plan_parts(project, cache, plan);
  return plan;
}

}  // namespace ledcade
