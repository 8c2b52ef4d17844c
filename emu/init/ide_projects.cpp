#include "emu/init/ide_projects.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <pugixml.hpp>
#include <sstream>

#include "emu/core/text.hpp"

namespace ledcade::init {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    if (!trim(part).empty()) parts.emplace_back(trim(part));
  }
  return parts;
}

// A path as an IDE writes it, from `base`. `own` is the project's folder.
Path resolve(std::string text, const Path& base, const Path& own) {
  std::erase(text, '"');
  std::ranges::replace(text, '\\', '/');
  Path from = base;
  const std::string first = text.substr(0, text.find('/'));
  if (matches(text, R"(\$\{workspace_loc:/[^/]*/.*\})")) {
    text = text.substr(0, text.size() - 1).substr(text.find('/', first.size() + 1) + 1);
    from = own;
  } else if (
      matches(
          first,
          R"(\$\((Project|Solution)Dir\)|\$\{ProjDirPath\}|(\$%7B)?(PARENT-\d-)?PROJECT_LOC(%7D)?)")) {
    from = own;
    const std::size_t count = first.find("PARENT-");
    for (int n = count == std::string::npos ? 0 : first[count + 7] - '0'; n > 0; --n)
      from = from.parent_path();
    text.erase(0, first.size() + 1);
  }
  const Path path = (from / text).lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

IdeProject read_cube_ide(const Path& file) {
  const Path own = file.parent_path();
  IdeProject project{file, "STM32CubeIDE"};
  pugi::xml_document settings;
  pugi::xml_document links;
  settings.load_file(file.c_str());
  links.load_file((own / ".project").c_str());
  // Paths are from the folder that the first configuration builds in.
  const pugi::xml_node first = settings.select_node("//configuration[@name]").node();
  for (const pugi::xpath_node& value : first.select_nodes(".//option[@valueType='includePath']/*"))
    add_once(project.include, resolve(value.node().attribute("value").value(), own / "Debug", own));
  for (const pugi::xpath_node& value :
       first.select_nodes(".//option[@valueType='definedSymbols']/*"))
    add_once(project.defines, std::string(value.node().attribute("value").value()));
  for (const pugi::xpath_node& entry : first.select_nodes("sourceEntries/entry")) {
    const Path folder =
        project.folders.emplace_back(resolve(entry.node().attribute("name").value(), own, own));
    for (const std::string& name : split(entry.node().attribute("excluding").value(), '|'))
      project.excluded.push_back(resolve(name, folder, own));
  }
  if (project.folders.empty()) project.folders.push_back(own);
  for (const pugi::xpath_node& link : links.select_nodes("//link/locationURI | //link/location")) {
    const Path target = resolve(link.node().text().get(), own, own);
    std::error_code ignored;
    (is_directory(target, ignored) ? project.folders : project.files).push_back(target);
  }
  return project;
}

IdeProject read_segger(const Path& file) {
  const Path own = file.parent_path();
  IdeProject project{file, "SEGGER Embedded Studio"};
  pugi::xml_document document;
  document.load_file(file.c_str());
  const pugi::xml_node first = document.select_node("//project").node();
  for (const pugi::xpath_node& entry : first.select_nodes(
           ".//file[not(ancestor-or-self::*/configuration[@build_exclude_from_build='Yes'])]"))
    project.files.push_back(resolve(entry.node().attribute("file_name").value(), own, own));
  for (const pugi::xpath_node& entry : first.select_nodes(".//folder[@path]"))
    project.folders.push_back(resolve(entry.node().attribute("path").value(), own, own));
  for (const pugi::xml_node& configuration : first.children("configuration")) {
    for (const std::string& folder :
         split(configuration.attribute("c_user_include_directories").value(), ';'))
      add_once(project.include, resolve(folder, own, own));
    for (const std::string& define :
         split(configuration.attribute("c_preprocessor_definitions").value(), ';'))
      add_once(project.defines, define);
  }
  return project;
}

// PlatformIO keeps a framework among its packages, outside the project.
void add_framework(IdeProject& project, const std::string& framework, Tree& tree) {
  const char* core = std::getenv("PLATFORMIO_CORE_DIR");
  const char* home = std::getenv("HOME");
  const Path packages =
      (core != nullptr ? core : Path(home != nullptr ? home : "") / ".platformio") / "packages";
  const std::map<std::string, Path> folders{{"stm32cube", "framework-stm32cubel4/Drivers"},
                                            {"cmsis", "framework-cmsis-stm32l4"},
                                            {"libopencm3", "framework-libopencm3"}};
  const auto found = folders.find(framework);
  if (found == folders.end()) {
    project.notes.push_back(
        fmt::format("The framework {} is not supported, only stm32cube, cmsis and libopencm3.",
                    quote(framework)));
    return;
  }
  const Path folder = packages / found->second;
  if (std::error_code ignored; !is_directory(folder, ignored)) {
    project.notes.push_back(
        fmt::format("The framework {} is not installed; build once with PlatformIO, and run "
                    "ledcade init again.",
                    framework));
    return;
  }
  tree.add_folder(folder);
  project.folders.push_back(framework == "stm32cube" ? folder / "STM32L4xx_HAL_Driver" : folder);
  if (framework != "stm32cube") return;
  project.defines.emplace_back("USE_HAL_DRIVER");
  // It has this file for a project that brings none.
  const Paths systems = tree.ending_in("system_stm32l4xx.c");
  if (std::ranges::none_of(
          systems, [&](const Path& path) { return is_within(path, project.file.parent_path()); }))
    project.files = systems;
}

IdeProject read_platformio(const Path& file, Tree& tree) {
  const Path own = file.parent_path();
  std::map<std::string, std::string> settings = read_settings(file);
  settings.insert({{"src_dir", "src"}, {"include_dir", "include"}, {"lib_dir", "lib"}});
  IdeProject project{
      .file = file,
      .tool = "PlatformIO",
      .folders = {resolve(settings["src_dir"], own, own), resolve(settings["lib_dir"], own, own)},
      .include = {resolve(settings["include_dir"], own, own)}};
  const std::vector<std::string_view> flags = split_words(settings["build_flags"]);
  for (std::size_t n = 0; n < flags.size(); ++n) {
    const std::string_view flag = flags[n].substr(0, 2);
    if (flag != "-D" && flag != "-I") continue;
    const std::string value(flags[n] == flag && n + 1 < flags.size() ? flags[++n]
                                                                     : flags[n].substr(2));
    if (flag == "-D") project.defines.push_back(value);
    if (flag == "-I") project.include.push_back(resolve(value, own, own));
  }
  for (const std::string& framework : split(settings["framework"], ','))
    add_framework(project, framework, tree);
  return project;
}

}  // namespace

std::vector<IdeProject> find_ide_projects(Tree& tree) {
  std::vector<IdeProject> projects;
  for (const Path& file : tree.named({".emproject"})) projects.push_back(read_segger(file));
  for (const Path& file : tree.named({".cproject"})) projects.push_back(read_cube_ide(file));
  for (const Path& file : tree.named({"platformio.ini"}))
    projects.push_back(read_platformio(file, tree));
  for (const Path& file : tree.named({".ioc"}))
    projects.push_back({file, "STM32CubeMX", {file.parent_path()}});
  return projects;
}

std::map<std::string, std::string> read_settings(const Path& file) {
  std::map<std::string, std::string> settings;
  std::string* last = nullptr;
  std::istringstream lines(Tree::text(file));
  for (std::string line; std::getline(lines, line);) {
    line = line.substr(0, line.find(';'));
    if (trim(line).empty()) continue;
    const std::size_t equals = line.find('=');
    if (line.starts_with(' ') || line.starts_with('\t')) {
      if (last != nullptr) *last += fmt::format(" {}", trim(line));
    } else if (equals != std::string::npos) {
      const auto [entry, is_new] =
          settings.emplace(trim(line.substr(0, equals)), trim(line.substr(equals + 1)));
      last = is_new ? &entry->second : nullptr;
    }
  }
  return settings;
}

}  // namespace ledcade::init
