#include "emu/machine/description.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/bus_tables.hpp"
#include "emu/machine/flash_merge.hpp"
#include "emu/parts/own/own_kind.hpp"
#include "emu/stm32/memory/otp.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

fs::path read_module(const TomlTable& root, std::string_view key, const fs::path& folder) {
  const std::optional<TomlTable> table = root.table(key);
  if (!table || !table->has("module")) return {};
  table->allow_only({"module", key == kFpgaName ? "configure" : "record_pages"});
  const std::string module = table->text("module")->text;
  fs::path path = folder / module;
  if (std::error_code ignored; !fs::is_regular_file(path, ignored)) {
    table->refuse("module", fmt::format("there is no file {}", quote(module)));
  }
  return path;
}

std::optional<Sources> read_sources(const TomlTable& root, std::string_view key) {
  const std::optional<TomlTable> table = root.table(key);
  if (!table || table->has("module")) return std::nullopt;
  const bool is_design = key == kFpgaName;
  if (is_design) {
    table->allow_only(
        {"sources", "exclude", "include", "defines", "top", "parameters", "configure"});
  } else {
    table->allow_only({"sources", "exclude", "include", "defines", "optimize", "record_pages"});
  }
  Sources sources{table->texts("sources"),
                  table->texts("exclude"),
                  table->texts("include"),
                  table->texts("defines"),
                  std::to_string(table->integer("optimize", 0, 3).value_or(0)),
                  table->text("top").value_or(Cited{}).text};
  if (sources.files.empty())
    table->refuse("sources", fmt::format(R"([{}] needs "sources", such as ["{}"])", key,
                                         is_design ? "fpga/*.sv" : "mcu/*.c"));
  if (is_design && !is_identifier(sources.top))
    table->refuse("top", R"([fpga] needs "top", the name of its top module)");
  if (const auto parameters = table->table("parameters"))
    sources.parameters = read_parameters(*parameters);
  return sources;
}

PartDescription read_part(const TomlTable& parts, const std::string& name) {
  if (name == kMcuName || name == kFpgaName || name.empty() ||
      name.find_first_of(". \t") != std::string::npos) {
    parts.refuse(name, fmt::format("{} cannot name a part; choose one word with no dot, other "
                                   "than mcu and fpga",
                                   quote(name)));
  }
  if (!parts.is_table(name)) {
    const std::string kind = parts.text(name)->text;
    return parts.blaming(name, [&] {
      PartDescription part{name, find_kind(kind)};
      (part.options = Options(part.kind->options)).require_complete();
      return part;
    });
  }
  const TomlTable table = *parts.table(name);
  const std::optional<Cited> kind = table.text("kind");
  if (!kind && table.has("source"))
    return {.name = name, .kind = std::make_shared<PartKind>(), .source = table.text("source")};
  if (!kind) {
    parts.refuse(name, fmt::format(R"({} needs a "kind", which ledcade parts lists, or a "source")",
                                   quote(name)));
  }
  PartDescription part{name, table.blaming("kind", [&] { return find_kind(kind->text); })};
  part.options = table.options(part.kind->options, {"kind"});
  return part;
}

// Parts may share a control, as a key works them all, but only if they agree on what it is.
void add_controls(const PartDescription& part, std::vector<Control>& controls) {
  if (!part.kind->controls) return;
  for (const Control& control : part.kind->controls(part.name, part.options)) {
    if (control.name.find('#') != std::string::npos)
      throw InputError(fmt::format("{} cannot name a control, as # starts a comment in a script",
                                   quote(control.name)));
    const Control* same = find_control(controls, control.name);
    if (same == nullptr) {
      controls.push_back(control);
    } else if (!(same->is_pressed() && control.is_pressed()) &&
               (same->type != control.type || same->highest != control.highest)) {
      throw InputError(fmt::format("another part has a control {} of another sort; rename one",
                                   quote(control.name)));
    }
  }
}

std::vector<PartDescription> read_parts(const TomlTable& table) {
  std::vector<PartDescription> parts;
  std::vector<Control> controls;
  for (const std::string& name : table.keys()) {
    parts.push_back(read_part(table, name));
    table.blaming(name, [&] { add_controls(parts.back(), controls); });
  }
  return parts;
}

MemoryDescription read_memory(const TomlTable& table) {
  const std::vector<MemoryPicture>& pictures = machine_protocols().memory_pictures;
  table.allow_only({"name", "view"});
  const auto picture = std::ranges::find(
      pictures, to_lower(table.text("view").value_or(Cited{}).text), &MemoryPicture::name);
  if (picture == pictures.end() || !table.has("name")) {
    table.refuse("view",
                 fmt::format(R"([memory] needs a "name", and one of these as its "view": {})",
                             join_names(pictures)));
  }
  return {*table.text("name"), &*picture};
}

Time read_configure(const TomlTable& table) {
  const std::array offered{Option::duration("configure", "0", 60 * kSecond, "")};
  return table.options(offered, {"module", "sources", "exclude", "include", "defines", "top",
                                 "parameters"})["configure"];
}

}  // namespace

Description parse_description(const TextFile& file) {
  const TomlTable root(file);
  std::vector<std::string_view> keys{"description", "games", "wires",  "firmware",
                                     "fpga",        "parts", "memory", "card"};
  std::ranges::copy(bus_table_names(), std::back_inserter(keys));
  root.allow_only(keys);
  const fs::path folder = fs::absolute(file.path()).lexically_normal().parent_path();
  Description description{.file = file.path(),
                          .name = folder.filename(),
                          .summary = root.text("description").value_or(Cited{}).text,
                          .firmware = read_module(root, "firmware", folder),
                          .fpga = read_module(root, "fpga", folder),
                          .firmware_sources = read_sources(root, "firmware"),
                          .fpga_sources = read_sources(root, "fpga"),
                          .data_folders = {folder},
                          .wires = root.texts("wires")};
  for (const Cited& game : root.texts("games")) {
    if (game.text.size() > stm32::Otp::kLongestText || split_words(game.text).size() != 1) {
      root.refuse("games",
                  fmt::format("{} cannot name a game; choose one word of up to eight letters",
                              quote(game.text)));
    }
    description.games.push_back(to_lower(game.text));
  }
  if (const auto fpga = root.table("fpga")) description.fpga_configure = read_configure(*fpga);
  if (const auto firmware = root.table("firmware"))
    description.record_pages = firmware->integers("record_pages", 0, kFlashPages - 1);
  description.parts_table = root.table("parts");
  if (description.parts_table) description.parts = read_parts(*description.parts_table);
  description.link = read_link(root);
  description.buses = read_buses(root);
  if (const auto card = root.text("card")) description.card = folder / card->text;
  if (const auto memory = root.table("memory")) description.memory = read_memory(*memory);
  if (!root.has("firmware") && !root.has("fpga")) {
    throw InputError(file.path(), "a machine needs [firmware], [fpga] or both");
  }
  return description;
}

void load_own_parts(Description& project, const std::map<std::string, fs::path>& modules) {
  if (!project.parts_table) return;
  const TomlTable& parts = *project.parts_table;
  std::vector<Control> controls;
  for (PartDescription& part : project.parts) {
    if (part.source) {
      const std::string& source = part.source->text;
      part.kind = parts.blaming(
          part.name, [&] { return load_own_kind(modules.at(part.name), source, part.name); });
      if (const std::optional<TomlTable> table = parts.table(part.name))
        part.options = table->options(part.kind->options, {"source"});
    }
    parts.blaming(part.name, [&] { add_controls(part, controls); });
  }
}

bool Description::has_own_parts() const {
  return std::ranges::any_of(parts,
                             [](const PartDescription& part) { return part.source.has_value(); });
}

bool Description::takes_files() const {
  return std::ranges::any_of(parts,
                             [](const PartDescription& part) { return part.kind->takes_files; });
}

std::vector<Control> Description::controls() const {
  std::vector<Control> all;
  for (const PartDescription& part : parts) add_controls(part, all);
  return all;
}

void require_game(const Description& machine, const std::string& game) {
  if (game.empty() || std::ranges::count(machine.games, game) > 0) return;
  throw InputError(fmt::format("{} has no game {}{}{}", machine.name, quote(game),
                               machine.games.empty() ? "" : "; its games are ",
                               join(machine.games)));
}

Description read_description(const fs::path& file) {
  return parse_description(TextFile::read(file, kMebibyte));
}

}  // namespace ledcade
