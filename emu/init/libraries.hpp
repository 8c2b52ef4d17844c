// CMSIS, ST's HAL, FreeRTOS and libopencm3 come with far more than one firmware is built from.
#pragma once

#include "emu/init/survey.hpp"

namespace ledcade::init {

[[nodiscard]] bool is_library(const Path& file, const Path& folder);
// Keeps those of their files that this chip needs, and adds the defines that go with them.
void choose_library_files(const Tree& tree, Survey& survey);
void note_missing_libraries(const Tree& tree, const Paths& included, Survey& survey);

}  // namespace ledcade::init
