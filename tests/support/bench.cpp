#include "tests/support/bench.hpp"

namespace ledcade::test {

Bench::Bench(const std::vector<std::string>& pins) {
  for (const std::string& names : pins) {
    // "PA5=PB3" puts two pins on one net, which has the first one's name.
    const std::string pin = names.substr(0, names.find('='));
    const Net net = wiring.pins[pin] = circuit.nets.add(pin);
    if (pin != names) wiring.pins[names.substr(pin.size() + 1)] = net;
    drivers_[pin] = circuit.nets.add_driver(net, "the bench");
  }
  circuit.nets.listen(*this, kAllNets);
}

std::vector<Time> Bench::edges(const std::string& pin, bool level) const {
  std::vector<Time> times;
  bool before = false;
  for (const Sample& sample : seen_) {
    const bool after = wiring[pin].in(sample.levels);
    if (after != before && after == level) times.push_back(sample.time);
    before = after;
  }
  return times;
}

bool Bench::level_at(const std::string& pin, Time time) const {
  NetMask levels = 0;
  for (const Sample& sample : seen_) {
    if (sample.time <= time) levels = sample.levels;
  }
  return wiring[pin].in(levels);
}

std::string Bench::warnings() const {
  std::string texts;
  for (const Warning& warning : circuit.warnings.all()) texts += warning.text + "\n";
  return texts;
}

void Bench::on_samples(NetMask /*before*/, std::span<const Sample> samples) {
  longest_run = std::max(longest_run, samples.size());
  seen_.insert(seen_.end(), samples.begin(), samples.end());
}

}  // namespace ledcade::test
