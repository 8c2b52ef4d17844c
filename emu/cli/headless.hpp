#pragma once

#include <functional>

#include "emu/debug/debugger.hpp"
#include "emu/run/recorder.hpp"

namespace ledcade {

struct HeadlessOptions {
  Time end = kNever;            // kNever: when the word list or the capture is done
  std::optional<double> speed;  // none: as fast as it goes
  std::function<bool()> interrupted;
  Debugger* debugger = nullptr;  // if anything needs one
  std::int64_t slowdown = 1;     // of the recording
};

// Stops early if the machine can do no more, or at a breakpoint, which it prints and returns.
std::optional<Stop> run_headless(Runner& runner, Recorder& recorder,
                                 const HeadlessOptions& options);

}  // namespace ledcade
