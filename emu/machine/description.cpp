#include "emu/machine/description.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/flash_merge.hpp"
#include "emu/stm32/otp.hpp"

namespace ledcade {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t kFastestRate = 200'000'000;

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
  table->allow_only({"sources", "exclude", "include", "defines", is_design ? "top" : "optimize",
                     is_design ? "configure" : "record_pages"});
  Sources sources{table->texts("sources"),
                  table->texts("exclude"),
                  table->texts("include"),
                  table->texts("defines"),
                  std::to_string(table->integer("optimize", 0, 3).value_or(0)),
                  table->text("top").value_or(Cited{}).text};
  if (sources.files.empty())
    table->refuse("sources", fmt::format(R"([{}] needs "sources", such as ["{}"])", key,
                                         is_design ? "fpga/*.sv" : "mcu/*.c"));
  const auto is_identifier = [](std::string_view name) {
    return !name.empty() && std::ranges::all_of(name, [](unsigned char letter) {
      return std::isalnum(letter) != 0 || letter == '_';
    });
  };
  if (is_design && !is_identifier(sources.top))
    table->refuse("top", R"([fpga] needs "top", the name of its top module)");
  return sources;
}

Options read_options(const PartKind& kind, const std::optional<TomlTable>& table) {
  Options options;
  std::vector<std::string_view> keys{"kind"};
  for (const Option& option : kind.options) {
    keys.push_back(option.name);
    options[option.name] =
        table ? table->duration(option.name, option.highest).value_or(option.usual) : option.usual;
  }
  if (table) table->allow_only(keys);
  return options;
}

std::vector<PartDescription> read_parts(const TomlTable& table) {
  std::vector<PartDescription> parts;
  for (const std::string& name : table.keys()) {
    if (name == kMcuName || name == kFpgaName || name.empty() ||
        name.find_first_of(". \t") != std::string::npos) {
      table.refuse(name, fmt::format("{} cannot name a part; choose one word with no dot, other "
                                     "than mcu and fpga",
                                     quote(name)));
    }
    const std::optional<TomlTable> options =
        table.is_table(name) ? table.table(name) : std::nullopt;
    if (options && !options->has("kind"))
      table.refuse(name, fmt::format(R"({} needs a "kind", such as "button")", quote(name)));
    const std::string wanted = (options ? options->text("kind") : table.text(name))->text;
    const auto kind = std::ranges::find(part_kinds(), to_lower(wanted), &PartKind::name);
    if (kind == part_kinds().end()) {
      table.refuse(name, fmt::format("unknown kind of part {}; the kinds are {}", quote(wanted),
                                     join_names(part_kinds())));
    }
    if (kind->named_as_control && !find_name<Button>(kButtonNames, name)) {
      table.refuse(
          name, fmt::format("a {}'s name is its control, so it cannot be {}; the controls are {}",
                            kind->name, quote(name), join(kButtonNames)));
    }
    parts.push_back({name, &*kind, read_options(*kind, options)});
  }
  return parts;
}

Cited net_name(const TomlTable& table, std::string_view table_name, std::string_view key) {
  if (!table.has(key))
    table.refuse(key, fmt::format("[{}] needs {}, a net's name", table_name, quote(key)));
  return *table.text(key);
}

LinkDescription read_link(const TomlTable& table) {
  table.allow_only({"sck", "sdi", "ce", "done", "rate", "clock", "clock_rate", "decoder"});

  if (table.has("clock") != table.has("clock_rate")) {
    table.refuse("clock", R"([link] needs "clock" and "clock_rate" together)");
  }
  return {.sck = net_name(table, "link", "sck"),
          .sdi = net_name(table, "link", "sdi"),
          .ce = net_name(table, "link", "ce"),
          .done = table.text("done"),
          .rate = table.integer("rate", 1, kFastestRate).value_or(1'000'000),
          .clock = table.text("clock"),
          .clock_rate = table.integer("clock_rate", 1, kFastestRate).value_or(0),
          .decoder = table.text("decoder")};
}

GpioDescription read_gpio(const TomlTable& table) {
  table.allow_only({"nets", "decoder"});
  GpioDescription gpio{table.texts("nets"), table.text("decoder")};
  if (gpio.nets.empty()) table.refuse("nets", R"([gpio] needs "nets", a list of nets' names)");
  return gpio;
}

LoadDescription read_load(const TomlTable& table) {
  table.allow_only({"reset", "enable", "load", "sdi"});
  return {net_name(table, "load", "reset"), net_name(table, "load", "enable"),
          net_name(table, "load", "load"), net_name(table, "load", "sdi")};
}

MemoryDescription read_memory(const TomlTable& table) {
  constexpr std::array<std::string_view, 2> kViews{"cells", "frames"};
  table.allow_only({"name", "view"});
  const auto view =
      find_name<MemoryDescription::View>(kViews, table.text("view").value_or(Cited{}).text);
  if (!view || !table.has("name")) {
    table.refuse("view",
                 fmt::format(R"([memory] needs a "name", and one of these as its "view": {})",
                             join(kViews)));
  }
  return {*table.text("name"), *view};
}

}  // namespace

Description parse_description(const TextFile& file) {
  const TomlTable root(file);
  root.allow_only({"description", "games", "wires", "firmware", "fpga", "parts", "link", "gpio",
                   "load", "memory", "card"});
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
  if (const auto fpga = root.table("fpga"))
    description.fpga_configure = fpga->duration("configure", 60 * kSecond).value_or(0);
  if (const auto firmware = root.table("firmware"))
    description.record_pages = firmware->integers("record_pages", 0, kFlashPages - 1);
  if (const auto parts = root.table("parts")) description.parts = read_parts(*parts);
  if (const auto link = root.table("link")) description.link = read_link(*link);
  if (const auto gpio = root.table("gpio")) description.gpio = read_gpio(*gpio);
  if (const auto load = root.table("load")) description.load = read_load(*load);
  if (const auto card = root.text("card")) description.card = folder / card->text;
  if (const auto memory = root.table("memory")) description.memory = read_memory(*memory);
  if (!root.has("firmware") && !root.has("fpga")) {
    throw InputError(file.path(), "a machine needs [firmware], [fpga] or both");
  }
  return description;
}

bool has_part(const Description& machine, std::string_view kind) {
  return std::ranges::any_of(machine.parts,
                             [&](const PartDescription& part) { return part.kind->name == kind; });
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
