#include "emu/run/power_schedule.hpp"

#include <fmt/core.h>

#include "emu/core/error.hpp"
#include "emu/core/text.hpp"
#include "emu/machine/built_in.hpp"

namespace ledcade {

PowerSchedule::PowerSchedule(const InputScript& script, const Description& first)
    : left_(script.power_cycles) {
  const std::string name = name_in_script(first.name);
  if (!script.start.machine.empty() && script.start.machine != name) {
    throw InputError(script.file, fmt::format("it is for the machine {}, not {}; run that machine, "
                                              "or remove the script's first \"machine\" line",
                                              quote(script.start.machine), quote(name)));
  }
  if (left_.empty()) return;
  machines_.emplace(name, first);
  for (const Description& machine : built_in_machines())
    machines_.emplace(name_in_script(machine.name), machine);
  for (const PowerOn& cycle : left_) {
    if (cycle.machine.empty() || machines_.contains(cycle.machine)) continue;
    throw InputError(script.file,
                     fmt::format("at {} it switches to {}, which is not a built-in machine",
                                 format_moment(cycle.time), quote(cycle.machine)));
  }
}

const PowerOn& PowerSchedule::take() {
  const PowerOn& cycle = left_.front();
  left_ = left_.subspan(1);
  return cycle;
}

}  // namespace ledcade
