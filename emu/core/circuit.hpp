#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "emu/core/nets.hpp"
#include "emu/core/scheduler.hpp"
#include "emu/core/warnings.hpp"

namespace ledcade {

// What every chip of a machine shares.
struct Circuit {
  explicit Circuit(Time power_on = 0) : scheduler(power_on) {}

  [[nodiscard]] Time now() const { return scheduler.now(); }
  void warn(std::string_view key, std::string_view text) { warnings.raise(now(), key, text); }

  void copy_state(StateCopier& copier) {
    scheduler.copy_state(copier);
    warnings.copy_state(copier);
    nets.copy_state(copier);
  }

  Scheduler scheduler;
  Warnings warnings;
  Nets nets{scheduler, warnings};
};

// One chip's name in its machine, and the net on each of its pins.
struct Wiring {
  std::string name;
  std::map<std::string, Net, std::less<>> pins;

  [[nodiscard]] Net operator[](std::string_view pin) const {
    const auto found = pins.find(pin);
    return found == pins.end() ? Net{} : found->second;
  }
};

}  // namespace ledcade
