#pragma once

#include <functional>

#include "emu/debug/debugger.hpp"

namespace ledcade {

struct HeadlessOptions {
  Time end = kNever;            // kNever: when the word list or the capture is done
  std::optional<double> speed;  // none: as fast as it goes
  std::function<bool()> interrupted;
  Debugger* debugger = nullptr;  // with the breakpoints, if there are any
};

// Stops early if the machine can do no more, or at a breakpoint, which it prints.
void run_headless(Runner& runner, const HeadlessOptions& options);

}  // namespace ledcade
