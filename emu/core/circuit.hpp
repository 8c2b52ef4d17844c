#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "emu/core/nets.hpp"
#include "emu/core/scheduler.hpp"
#include "emu/core/warnings.hpp"

namespace ledcade {

// What the chips of a machine share. A chip has all its nets in one bank, and is given the Circuit
// of that bank; only the FPGA and the observers know of any other.
class Circuit : Pinned {
  struct Common {
    explicit Common(Time power_on) : scheduler(power_on) {}

    Scheduler scheduler;
    Warnings warnings;
    std::vector<Circuit*> banks;
    std::vector<std::unique_ptr<Circuit>> later_banks;
  };

  std::unique_ptr<Common> owned_;  // by the first bank
  Common& common_;

 public:
  explicit Circuit(Time power_on = 0)
      : owned_(std::make_unique<Common>(power_on)), common_(*owned_) {
    common_.banks.push_back(this);
  }

  [[nodiscard]] Time now() const { return scheduler.now(); }
  void warn(std::string_view key, std::string_view text) { warnings.raise(now(), key, text); }

  void add_bank();
  [[nodiscard]] std::size_t banks() const { return common_.banks.size(); }
  [[nodiscard]] Circuit& bank(std::size_t number) { return *common_.banks[number]; }
  [[nodiscard]] const Circuit& bank(std::size_t number) const { return *common_.banks[number]; }
  // These look at every bank.
  [[nodiscard]] std::vector<Net> all_nets() const;
  [[nodiscard]] std::vector<std::string> net_names() const;
  [[nodiscard]] const std::string& name(Net net) const { return bank(net.bank).nets.name(net); }
  [[nodiscard]] std::vector<Sample> last_samples() const;

  void copy_state(StateCopier& copier);

  Scheduler& scheduler = common_.scheduler;
  Warnings& warnings = common_.warnings;
  Nets nets{scheduler, warnings, banks()};

 private:
  explicit Circuit(Common& common) : common_(common) { common_.banks.push_back(this); }
};

// One chip's name in its machine, and the net on each of its pins.
struct Wiring {
  std::string name;
  std::map<std::string, Net, std::less<>> pins;

  [[nodiscard]] Net operator[](std::string_view pin) const {
    const auto found = pins.find(pin);
    return found == pins.end() ? Net{} : found->second;
  }
  // Not for the FPGA, whose nets may be in several.
  [[nodiscard]] std::size_t bank() const { return pins.empty() ? 0 : pins.begin()->second.bank; }
};

}  // namespace ledcade
