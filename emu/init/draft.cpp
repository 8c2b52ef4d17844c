#include "emu/init/draft.hpp"

#include <fmt/format.h>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/init/libraries.hpp"
#include "emu/init/wiring_guess.hpp"

namespace ledcade::init {
namespace {

namespace fs = std::filesystem;
using Strings = std::vector<std::string>;

std::string list_of(std::string_view key, const Strings& items) {
  if (items.empty()) return "";
  Strings quoted;
  for (const std::string& item : items) quoted.push_back(fmt::format("{:?}", item));
  const std::string line = fmt::format("{} = [{}]\n", key, join(quoted));
  return line.size() <= 100 ? line : fmt::format("{} = [\n  {},\n]\n", key, join(quoted, ",\n  "));
}

// One far outside the project would not move with it.
std::string written(const Path& path, const Path& folder) {
  return nearness(path, folder) > 2 || is_within(path, folder) ? shown(path, folder)
                                                               : path.generic_string();
}

// A pattern stands for a folder's files where it leaves few out, so that new ones count too.
std::string list_sources(const Survey& survey, const Path& folder) {
  Strings sources;
  Strings excluded;
  for (const Path& file : survey.sources) {
    const Path pattern = file.parent_path() / Path("*").replace_extension(file.extension());
    if (std::ranges::count(sources, written(pattern, folder)) > 0) continue;
    Strings unwanted;
    std::size_t wanted = 0;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(file.parent_path(), error)) {
      if (entry.path().extension() != file.extension() ||
          entry.path().filename().string().starts_with('.'))
        continue;
      if (std::ranges::count(survey.sources, entry.path()) > 0) {
        ++wanted;
      } else {
        unwanted.push_back(written(entry.path(), folder));
      }
    }
    // The order of a design's files may matter, as for its macros.
    const bool as_pattern = survey.top.empty() && 3 * unwanted.size() < wanted;
    sources.push_back(written(as_pattern ? pattern : file, folder));
    if (as_pattern) excluded.insert(excluded.end(), unwanted.begin(), unwanted.end());
  }
  std::ranges::sort(excluded);
  return list_of("sources", sources) + list_of("exclude", excluded);
}

std::string table_of(const Survey& survey, const Path& folder) {
  Strings include;
  for (const Path& path : survey.include) include.push_back(written(path, folder));
  const std::string heading =
      survey.top.empty() ? "[firmware]" : fmt::format("[fpga]\ntop = {:?}", survey.top);
  return fmt::format("\n# {}\n{}\n{}{}{}", survey.origin, heading, list_sources(survey, folder),
                     list_of("include", include), list_of("defines", survey.defines));
}

std::string table_of(const std::vector<GuessedPart>& parts) {
  std::string text =
      "\n# \"ledcade parts\" lists the kinds, with their pins and options.\n[parts]\n";
  for (const GuessedPart& part : parts) {
    text += part.options.empty() ? fmt::format("{} = {:?}", part.name, part.kind)
                                 : fmt::format("{} = {{ kind = {:?}, {} }}", part.name, part.kind,
                                               join(part.options));
    text += part.advice.empty() ? "\n" : fmt::format("  # {}\n", part.advice);
  }
  return text;
}

std::vector<fpga::DesignPin> pins_of(Survey& design, const Path& folder, const Builder& build) {
  if (const std::optional<Description> built =
          build(parse_description(TextFile(folder / kMachineFileName, table_of(design, folder))))) {
    Circuit circuit;
    return fpga::LoadedDesign(built->fpga, built->data_folders, {}, circuit).pins();
  }
  design.notes.emplace_back("The design does not build, so its ports have no wires.");
  return {};
}

// A vector whose bits are all left is named once.
Strings list_unwired(const Leads& leads) {
  Strings left;
  for (const Lead& lead : leads) {
    const std::string port = lead.pin.substr(0, lead.pin.find('['));
    const bool whole = std::ranges::none_of(
        leads, [&](const Lead& other) { return other.wired && other.pin.starts_with(port + "["); });
    if (lead.wired) continue;
    const bool is_bit = whole && port != lead.pin;
    add_once(left, fmt::format("{}.{}{}", lead.chip, whole ? port : lead.pin,
                               lead.remark.empty() || is_bit ? "" : " (" + lead.remark + ")"));
  }
  return left;
}

std::string own_code(const Tree& tree, Survey survey) {
  Paths files = find_includes(tree, survey);
  files.insert(files.end(), survey.sources.begin(), survey.sources.end());
  std::string code;
  for (const Path& file : files) {
    if (!is_library(file, survey.main_file.parent_path()))
      code += fmt::format("// {}\n{}\n", file.stem().string(), Tree::text(file));
  }
  return code;
}

}  // namespace

Draft draft_machine(const Path& folder, const Builder& build) {
  Tree tree;
  tree.add_folder(folder);
  std::optional<Survey> firmware = survey_firmware(tree, folder);
  Leads leads = firmware ? leads_of_mcu(tree, *firmware) : Leads();
  std::optional<Survey> design = survey_design(tree, folder);
  if (!firmware && !design)
    throw InputError(folder,
                     "there is no C file with a main() here, and no Verilog module with ports");
  const Constraints constraints =
      design ? read_constraints(tree, design->main_file, folder) : Constraints();
  if (design)
    std::ranges::copy(leads_of_fpga(tree, *design, pins_of(*design, folder, build), constraints),
                      std::back_inserter(leads));

  Draft draft;
  std::string code;
  std::string tables;
  for (const std::optional<Survey>& survey : {firmware, design}) {
    if (!survey) continue;
    code += own_code(tree, *survey);
    tables += table_of(*survey, folder);
    std::ranges::copy(survey->notes, std::back_inserter(draft.notes));
  }
  const GuessedWiring wiring = guess_wiring(leads, code, constraints);
  for (const GuessedPart& part : wiring.parts) {
    if (!part.advice.empty())
      draft.notes.push_back(fmt::format("The part {} is a guess: {}.", part.name, part.advice));
  }
  const Strings unwired = list_unwired(leads);
  draft.text = "# Written by ledcade init, from the names in the sources.\n";
  for (const std::string& note : draft.notes) draft.text += fmt::format("# - {}\n", note);
  draft.text += "\n# Each wire lists its pins as CHIP.PIN, and vcc or gnd to tie it off.\n";
  draft.text += wiring.wires.empty() ? "wires = []\n" : list_of("wires", wiring.wires);
  if (!unwired.empty()) {
    draft.text += fmt::format("# These have no wire yet, so an input among them reads 0:\n#   {}\n",
                              join(unwired, "\n#   "));
    draft.notes.push_back(fmt::format("These have no wire yet: {}.", join(unwired)));
  }
  draft.text += tables + table_of(wiring.parts);
  return draft;
}

}  // namespace ledcade::init
