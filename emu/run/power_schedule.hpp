// When an input script cycles the power, and which machine then comes on.
#pragma once

#include "emu/machine/description.hpp"
#include "emu/machine/input_script.hpp"

namespace ledcade {

class PowerSchedule {
 public:
  // `script` must outlive it. Throws InputError if it is for another machine than `first`, or
  // switches to one that there is not.
  PowerSchedule(const InputScript& script, const Description& first);

  // kNever once all are taken.
  [[nodiscard]] Time next_time() const { return left_.empty() ? kNever : left_.front().time; }
  const PowerOn& take();
  // By a name that the script has.
  [[nodiscard]] const Description& machine(const std::string& name) const {
    return machines_.at(name);
  }

 private:
  std::span<const PowerOn> left_;
  std::map<std::string, Description> machines_;
};

}  // namespace ledcade
