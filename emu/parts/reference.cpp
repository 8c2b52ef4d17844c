#include "emu/parts/reference.hpp"

#include <fmt/core.h>

#include "emu/core/text.hpp"
#include "emu/parts/catalog.hpp"

namespace ledcade {
namespace {

using Row = std::array<std::string, 3>;

// Nothing if it has only its headings.
std::string table_of(std::vector<Row> rows) {
  if (rows.size() < 2) return "";
  std::array<std::size_t, 2> widths{};
  for (const Row& row : rows)
    widths = {std::max(widths[0], row[0].size()), std::max(widths[1], row[1].size())};
  rows.insert(rows.begin() + 1, {std::string(widths[0], '-'), std::string(widths[1], '-'), "---"});
  std::string text = "\n";
  for (const Row& row : rows)
    text += fmt::format("| {:<{}} | {:<{}} | {} |\n", row[0], widths[0], row[1], widths[1], row[2]);
  return text;
}

Row describe_control(const Control& control) {
  const std::string& name = control.name;
  const double highest = static_cast<double>(control.highest) / kFullScale;
  const std::string how = [&] {
    if (control.is_pressed()) return fmt::format("press {0}, release {0}", name);
    if (control.type == Control::Type::Text) return name + " TEXT";
    if (control.type == Control::Type::Switch) return fmt::format("{0} on, {0} off", name);
    if (control.type != Control::Type::Knob)
      return fmt::format("{0} X Y, from -{1:g} to {1:g}", name, highest);
    return fmt::format("{} N, from 0 to {:g}{}{}", name, highest, control.unit.empty() ? "" : " ",
                       control.unit);
  }();
  constexpr std::array kPlaces{"keys", "debugger", "settings", "typing"};
  return {name, kPlaces[static_cast<std::size_t>(control.place)], how};
}

}  // namespace

std::string list_kinds() {
  std::vector<std::string> lines;
  for (const KindPointer& kind : part_kinds())
    lines.push_back(fmt::format("{:<14} {}\n", kind->name, kind->help));
  std::ranges::sort(lines);
  return join(lines, "");
}

std::string describe_kind(const PartKind& kind) {
  constexpr std::array kRoles{"in", "out", "both", "in", "in"};
  const Options usual(kind.options);
  std::vector<Row> pins{{"Pins", "Way", "What for"}};
  for (const Pins& group : kind.pins(usual)) {
    const std::vector<std::string_view> names = split_words(group.names);
    pins.push_back(
        {names.size() > 6 ? fmt::format("{} to {}", names.front(), names.back()) : group.names,
         kRoles[static_cast<std::size_t>(group.role)], group.help});
  }
  std::vector<Row> options{{"Option", "Default", "What for"}};
  for (const Option& option : kind.options) {
    options.push_back({option.name, option.usual.empty() ? "needed" : option.usual,
                       option.choices.size() > 8
                           ? option.help
                           : fmt::format("{}: {}", option.help, option.rule())});
  }
  std::vector<Row> controls{{"Control", "Window", "In an input script"}};
  std::vector<std::string> keys;
  for (Control control : kind.controls ? kind.controls("NAME", usual) : std::vector<Control>()) {
    if (!control.part.empty()) {
      keys.push_back(control.name.substr(control.part.size() + 1));
      if (keys.size() > 1) continue;
      control.name = control.part + ".KEY";
    }
    controls.push_back(describe_control(control));
  }
  const std::string key_list =
      keys.empty() ? "" : fmt::format("\nKEY is one of: {}.\n", join(keys, " "));
  const std::string picture =
      kind.picture.empty() ? "" : fmt::format("\nIn --frame: {}.\n", kind.picture);
  return fmt::format("## {}\n\n{}.\n{}{}{}{}{}", kind.name, kind.help, table_of(pins),
                     table_of(options), table_of(controls), key_list, picture);
}

}  // namespace ledcade
