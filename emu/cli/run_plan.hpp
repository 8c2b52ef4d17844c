// What the arguments ask to be run, with every input read and checked.
#pragma once

#include "emu/cli/arguments.hpp"
#include "emu/run/runner.hpp"
#include "emu/ui/play/project_reloader.hpp"

namespace ledcade {

struct RunPlan {
  Description machine;
  Runner::Setup setup;
  Time end = kNever;
  std::optional<ui::ProjectReloader::Start> first_build{};
};

// Touches no output. Throws InputError, or RunError if ffmpeg is needed and missing.
[[nodiscard]] RunPlan plan_run(const Arguments& arguments, Messages& messages);

}  // namespace ledcade
