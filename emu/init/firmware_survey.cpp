#include <fmt/core.h>

#include <set>

#include "emu/core/text.hpp"
#include "emu/init/ide_projects.hpp"
#include "emu/init/libraries.hpp"
#include "emu/init/linking.hpp"
#include "emu/init/survey.hpp"

namespace ledcade::init {
namespace {

bool defines_main(const Tokens& tokens) {
  for (std::size_t n = 0; n < tokens.size(); ++n) {
    if (has_at(tokens, n, {"main", "(", ")", "{"}) ||
        has_at(tokens, n, {"main", "(", "void", ")", "{"}))
      return true;
  }
  return false;
}

// Start-up code, templates, tests, and programs for the developer's computer.
bool is_no_firmware(const Path& file, const Path& root) {
  // CMSIS keeps it among its templates, yet it is built as it is.
  if (file.filename() == "system_stm32l4xx.c") return false;
  return matches(
             file.filename().string(),
             R"(.*startup.*|.*vectors\..*|.*_template\..*|segger_.*|sim_main.*|.*_tb\..*|tb_.*)") ||
         has_part(file.parent_path(), root, "tests?|templates?|docs?|unity|cmock|googletest");
}

bool is_in_any(const Path& file, const Paths& folders) {
  return std::ranges::any_of(folders, [&](const Path& folder) { return is_within(file, folder); });
}

Paths sources_of(const IdeProject& project, const Tree& tree) {
  Paths sources;
  for (const Path& file : tree.named({".c", ".cpp", ".cc"})) {
    const bool is_sample =
        has_part(file.parent_path(), project.file.parent_path(), "examples?|samples?");
    if (is_in_any(file, project.folders) && !is_sample) sources.push_back(file);
  }
  for (const Path& file : project.files) {
    std::error_code ignored;
    if (matches(file.extension().string(), R"(\.(c|cpp|cc))") && is_regular_file(file, ignored))
      add_once(sources, file);
  }
  std::erase_if(sources, [&](const Path& file) {
    return is_in_any(file, project.excluded) || is_no_firmware(file, project.file.parent_path());
  });
  return sources;
}

Paths mains_among(const Paths& sources, const Tree& tree, const Path& folder) {
  Paths mains;
  std::ranges::copy_if(sources, std::back_inserter(mains), [&](const Path& file) {
    return !is_library(file, folder) && defines_main(tree.tokens(file));
  });
  std::ranges::stable_sort(mains, {}, [](const Path& file) {
    return std::pair(file.stem() != "main", std::distance(file.begin(), file.end()));
  });
  return mains;
}

// A design's folder often has a program that models it, or makes its tables.
bool is_for_mcu(const Paths& sources, const Tree& tree) {
  return std::ranges::any_of(sources, [&](const Path& file) {
    const Tokens& tokens = tree.tokens(file);
    return std::ranges::any_of(
        std::set(tokens.begin(), tokens.end()), [](const std::string& token) {
          return matches(
              token,
              R"("?stm32.*|libopencm3|RCC|__WF[IE]|0x4[08]0[0-9a-f]{5}\w*|\w+_(IRQ)?Handler)");
        });
  });
}

// With several programs, a file belongs to those whose main() is nearest.
void keep_first_program(Survey& survey, const Paths& mains, const Path& folder) {
  survey.main_file = mains[0];
  std::erase_if(survey.sources, [&](const Path& file) {
    return std::any_of(mains.begin() + 1, mains.end(), [&](const Path& other) {
      return nearness(file, other) > nearness(file, mains[0]);
    });
  });
  for (const Path& other :
       std::span(mains).subspan(1).first(std::min<std::size_t>(mains.size() - 1, 5)))
    survey.notes.push_back(
        fmt::format("{} has a main() too, and is left out.", shown(other, folder)));
}

// A plain folder may hold sketches and old copies, and a project's list may be out of date.
void follow_uses(const Tree& tree, const IdeProject& project, Survey& survey, const Path& folder) {
  const Path& main = survey.main_file;
  if (project.tool.empty())
    std::erase_if(survey.sources, [&](const Path& file) {
      return file.parent_path() != main.parent_path() && !is_library(file, folder);
    });
  Paths spare =
      sources_of({.file = folder / "", .folders = {folder}, .excluded = project.excluded}, tree);
  std::erase_if(spare, [&](const Path& file) {
    const bool is_near = nearness(file, main) >= std::distance(main.begin(), main.end()) - 3;
    return is_library(file, folder) || std::ranges::count(survey.sources, file) > 0 ||
           !(project.tool.empty() || is_near);
  });
  std::ranges::stable_sort(spare, std::greater{},
                           [&](const Path& file) { return nearness(file, main); });
  add_what_is_needed(tree, survey.sources, spare);
}

void note_missing_files(const IdeProject& project, Survey& survey, const Path& folder) {
  for (const Path& file : project.files) {
    if (std::error_code ignored;
        file.extension() == ".c" && !exists(file, ignored) && !is_no_firmware(file, folder))
      return survey.notes.push_back(fmt::format(
          "The project lists files that are not there, such as {}.", shown(file, folder)));
  }
}

std::optional<Survey> survey_of(const IdeProject& project, const Tree& tree, const Path& folder) {
  Survey survey{.sources = sources_of(project, tree),
                .include = project.include,
                .defines = project.defines,
                .notes = project.notes};
  const Paths mains = mains_among(survey.sources, tree, folder);
  if (mains.empty()) return std::nullopt;
  const bool is_plain = project.tool.empty();
  survey.origin =
      is_plain ? fmt::format("The sources around {}.", shown(mains[0], folder))
               : fmt::format("From the {} project {}.", project.tool, shown(project.file, folder));
  keep_first_program(survey, mains, folder);
  if (is_plain || !project.files.empty()) follow_uses(tree, project, survey, folder);
  if (is_plain && !tree.named({".v", ".sv"}).empty() && !is_for_mcu(survey.sources, tree))
    return std::nullopt;
  note_missing_files(project, survey, folder);
  std::erase_if(survey.include, [](const Path& path) {
    std::error_code ignored;
    return !is_directory(path, ignored);
  });
  // Those would make the headers choose Arm's assembly.
  std::erase_if(survey.defines, [](const std::string& define) {
    return !matches(define, R"((?!__ARM|__SES)\w+(=[^"$]*)?)");
  });
  choose_library_files(tree, survey);
  const Paths included = find_includes(tree, survey);
  std::erase_if(survey.sources,
                [&](const Path& file) { return std::ranges::count(included, file) > 0; });
  note_missing_libraries(tree, included, survey);
  return survey;
}

}  // namespace

std::optional<Survey> survey_firmware(Tree& tree, const Path& folder) {
  std::vector<IdeProject> projects = find_ide_projects(tree);
  std::erase_if(projects,
                [&](const IdeProject& project) { return !is_within(project.file, folder); });
  projects.push_back({.file = folder / "", .folders = {folder}});
  for (const IdeProject& project : projects) {
    std::optional<Survey> survey = survey_of(project, tree, folder);
    if (!survey) continue;
    for (const IdeProject& other : projects) {
      if (other.tool == project.tool && other.file != project.file && survey->notes.size() < 5)
        survey->notes.push_back(
            fmt::format("There is another project, {}.", shown(other.file, folder)));
    }
    return survey;
  }
  return std::nullopt;
}

}  // namespace ledcade::init
