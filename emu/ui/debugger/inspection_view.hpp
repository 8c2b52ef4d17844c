#pragma once

#include "emu/parts/inspection.hpp"

namespace ledcade::ui {

void draw_inspection(const Inspection& inspection);

}  // namespace ledcade::ui
