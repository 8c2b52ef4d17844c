#pragma once

#include <initializer_list>

#include "emu/core/circuit.hpp"

namespace ledcade::test {

// A chip's pins, each on a net of its name that the test can drive and watch.
class Bench : NetListener, Pinned {
 public:
  Bench(std::initializer_list<const char*> pins)
      : Bench(std::vector<std::string>(pins.begin(), pins.end())) {}
  explicit Bench(const std::vector<std::string>& pins);

  void drive(const std::string& pin, Drive drive) { circuit.nets.drive(drivers_.at(pin), drive); }
  void set(const std::string& pin, bool level) { drive(pin, push_pull(level)); }
  // Takes effect together with the next set().
  void stage(const std::string& pin, bool level) {
    circuit.nets.stage(drivers_.at(pin), push_pull(level));
  }
  void wait(Time duration) { circuit.scheduler.run_until(circuit.now() + duration); }

  [[nodiscard]] bool level(const std::string& pin) { return circuit.nets.sense(wiring[pin]); }
  // When the pin went to `level`.
  [[nodiscard]] std::vector<Time> edges(const std::string& pin, bool level) const;
  [[nodiscard]] bool level_at(const std::string& pin, Time time) const;
  // The texts of all warnings so far, a line each.
  [[nodiscard]] std::string warnings() const;

  Circuit circuit;
  Wiring wiring{"chip"};
  bool takes_bursts = false;
  std::size_t longest_run = 0;  // of samples that came together

 private:
  void on_samples(NetMask before, std::span<const Sample> samples) override;
  [[nodiscard]] bool only_observes(NetMask /*nets*/) const override { return takes_bursts; }

  std::map<std::string, Nets::Driver> drivers_;
  std::vector<Sample> seen_;
};

}  // namespace ledcade::test
