// Checks that no output of a run is a file that it reads, or another output.
#pragma once

#include "emu/cli/run_plan.hpp"

namespace ledcade {

// Both throw InputError, and touch nothing. The first may come before a project is built and after.
void check_files(const Arguments& arguments, const RunPlan& plan);
// A design names its memory files only as it starts.
void check_memory_files(const Arguments& arguments, const Machine& machine);

}  // namespace ledcade
