#include "emu/core/circuit.hpp"

namespace ledcade {

void Circuit::add_bank() {
  common_.later_banks.push_back(std::unique_ptr<Circuit>(new Circuit(common_)));
}

std::vector<Net> Circuit::all_nets() const {
  std::vector<Net> all;
  for (const Circuit* circuit : common_.banks) {
    for (std::size_t n = 0; n < circuit->nets.names().size(); ++n)
      all.push_back(circuit->nets.at(n));
  }
  return all;
}

std::vector<std::string> Circuit::net_names() const {
  std::vector<std::string> names;
  for (const Net net : all_nets()) names.push_back(name(net));
  return names;
}

std::vector<Sample> Circuit::last_samples() const {
  std::vector<Sample> samples;
  samples.reserve(banks());
  for (const Circuit* circuit : common_.banks)
    samples.push_back({now(), circuit->nets.last_levels()});
  return samples;
}

void Circuit::copy_state(StateCopier& copier) {
  scheduler.copy_state(copier);
  warnings.copy_state(copier);
  for (Circuit* circuit : common_.banks) circuit->nets.copy_state(copier);
}

}  // namespace ledcade
