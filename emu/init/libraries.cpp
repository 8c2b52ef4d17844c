#include "emu/init/libraries.hpp"

#include <fmt/core.h>

#include "emu/core/text.hpp"

namespace ledcade::init {
namespace {

bool is_like(const Path& file, const std::string& pattern) {
  const std::string text = file.generic_string();
  return matches(
      std::string_view(text).substr(text.size() - std::min<std::size_t>(text.size(), 200)),
      ".*/" + pattern);
}

bool any_like(const Paths& files, const std::string& pattern) {
  return std::ranges::any_of(files, [&](const Path& file) { return is_like(file, pattern); });
}

// Of the files like `all`, keeps those like the first of `choices` that any is like.
void keep_one_sort(Paths& files, const std::string& all,
                   std::initializer_list<std::string> choices) {
  const auto* chosen = std::ranges::find_if(
      choices, [&](const std::string& choice) { return any_like(files, choice); });
  std::erase_if(files, [&](const Path& file) {
    return is_like(file, all) && (chosen == choices.end() || !is_like(file, *chosen));
  });
}

bool own_sources_have(const Tree& tree, const Survey& survey,
                      std::initializer_list<std::string_view> pattern) {
  return std::ranges::any_of(survey.sources, [&](const Path& file) {
    if (is_library(file, survey.main_file.parent_path())) return false;
    const Tokens& tokens = tree.tokens(file);
    for (std::size_t n = 0; n < tokens.size(); ++n) {
      if (has_at(tokens, n, pattern)) return true;
    }
    return false;
  });
}

void choose_freertos(const Tree& tree, Survey& survey) {
  keep_one_sort(survey.sources, "portable/(?!memmang/).*",
                {"portable/gcc/arm_cm4f/port.c", "portable/rvds/arm_cm4f/port.c",
                 "portable/iar/arm_cm4f/port.c"});
  keep_one_sort(survey.sources, "memmang/.*",
                {"heap_4.c", "heap_2.c", "heap_5.c", "heap_1.c", "heap_3.c"});
  const bool first_api = own_sources_have(tree, survey, {"osThreadCreate", "("});
  keep_one_sort(survey.sources, "cmsis_rtos(_v2)?/.*",
                {first_api ? "cmsis_rtos/.*" : "cmsis_rtos_v2/.*"});
  // Before any other copy of their headers.
  for (const Path& file : survey.sources) {
    if (is_like(file, "(arm_cm4f|cmsis_rtos(_v2)?)/[^/]*"))
      add_once(survey.include, file.parent_path());
  }
}

// Its makefile for the family lists the objects, but for those that all families have.
void choose_libopencm3(const Tree& tree, Survey& survey) {
  const Paths makefiles = tree.ending_in("lib/stm32/l4/Makefile");
  if (makefiles.empty()) return;
  const Path makefile = nearest(makefiles, survey.main_file);
  const Path root = makefile.parent_path().parent_path().parent_path().parent_path();
  const Tokens& listed = tree.tokens(makefile);
  std::erase_if(survey.sources, [&](const Path& file) { return is_within(file, root); });
  for (const Path& file : tree.named({".c"})) {
    if (!is_within(file, root)) continue;
    const bool is_listed = is_like(file, "lib/stm32/(l4|common)/(?!st_usb)[^/]*") &&
                           std::ranges::count(listed, file.stem().string()) > 0;
    if (is_listed || is_like(file, R"(lib/cm3/(?!vector)\w*\.c)")) survey.sources.push_back(file);
  }
  add_once(survey.include, root / "include");
  add_once(survey.defines, std::string("STM32L4"));
  if (std::error_code ignored; !exists(root / "include/libopencm3/stm32/l4/nvic.h", ignored))
    survey.notes.emplace_back(
        "libopencm3 lacks the headers that it generates; run make in its folder once.");
}

}  // namespace

bool is_library(const Path& file, const Path& folder) {
  return has_part(
      file, folder,
      R"(cmsis(_\d)?|stm32\w+(xx|_hal_driver)|middlewares|freertos(-kernel)?|(framework-)?libopencm3)");
}

void choose_library_files(const Tree& tree, Survey& survey) {
  std::erase_if(survey.sources, [](const Path& file) {
    return is_like(
        file,
        R"(cmsis(_\d)?/(cmsis/)?(dsp\w*|nn|core\w*|rtos2?|driver|dap|device|utilities)/(?!.*system_stm32l4xx\.c).*)");
  });
  // The firmware's own comes before the library's pattern for it.
  if (std::ranges::count(survey.sources, "system_stm32l4xx.c", &Path::filename) > 1)
    std::erase_if(survey.sources,
                  [](const Path& file) { return is_like(file, R"(cmsis.*/system_stm32l4xx\.c)"); });
  choose_freertos(tree, survey);
  choose_libopencm3(tree, survey);
  if (any_like(survey.sources, R"(stm32l4xx_hal\.c)"))
    add_once(survey.defines, std::string("USE_HAL_DRIVER"));
  if (any_like(survey.sources, R"(stm32l4xx_ll_(gpio|rcc|exti)\.c)"))
    add_once(survey.defines, std::string("USE_FULL_LL_DRIVER"));
}

void note_missing_libraries(const Tree& tree, const Paths& included, Survey& survey) {
  Paths all = survey.sources;
  std::ranges::copy_if(included, std::back_inserter(all), [&](const Path& file) {
    return !is_library(file, survey.main_file.parent_path());
  });
  for (const auto& [header, repository] : {std::pair("stm32l4xx_hal.h", "stm32l4xx_hal_driver"),
                                           {"stm32l432xx.h", "cmsis_device_l4"},
                                           {"stm32l4xx.h", "cmsis_device_l4"}}) {
    if (std::ranges::count(included, header, &Path::filename) > 0) continue;
    const std::string name = header;
    const auto is_it = [&](const std::string& token) {
      return token == fmt::format("\"{}\"", name) || token + ".h" == name;
    };
    if (std::ranges::any_of(
            all, [&](const Path& file) { return std::ranges::any_of(tree.tokens(file), is_it); }))
      survey.notes.push_back(
          fmt::format("{} is missing; put https://github.com/STMicroelectronics/{} in this folder, "
                      "and run ledcade init again.",
                      header, repository));
  }
}

}  // namespace ledcade::init
