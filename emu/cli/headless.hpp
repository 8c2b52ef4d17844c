#pragma once

#include <functional>

#include "emu/run/runner.hpp"

namespace ledcade {

struct HeadlessOptions {
  Time end = kNever;            // kNever: when the last word of --send is done
  std::optional<double> speed;  // none: as fast as it goes
  std::function<bool()> interrupted;
};

// Stops early if the machine can do no more.
void run_headless(Runner& runner, const HeadlessOptions& options);

}  // namespace ledcade
