#pragma once

#include "emu/machine/machine.hpp"

namespace ledcade::test {

// As a machine.toml would make it.
inline std::unique_ptr<Part> part_of_kind(std::string_view name, Circuit& circuit,
                                          const Wiring& wiring,
                                          const std::map<std::string, std::string>& settings = {}) {
  const KindPointer kind = find_kind(name);
  Options options(kind->options);
  for (const auto& [option, value] : settings) options.set(option, value);
  return kind->make(circuit, wiring, options);
}

inline Controls unplugged(Controls controls = {}) {
  return controls.set(Control::unplugged(), 1);
}

inline Controls battery_at(int millivolts) {
  return Controls().set(*find_control(common_controls(), "battery"), millivolts);
}

template <typename Model>
const Model* find_part(const Machine& machine) {
  for (const std::unique_ptr<Part>& part : machine.parts()) {
    if (const auto* found = dynamic_cast<const Model*>(part.get())) return found;
  }
  return nullptr;
}

}  // namespace ledcade::test
