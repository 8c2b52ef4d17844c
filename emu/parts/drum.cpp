#include "emu/parts/drum.hpp"

#include <algorithm>
#include <utility>

#include "emu/core/text.hpp"

namespace ledcade {
namespace {

constexpr std::int64_t kPeakMillivolts = 3000;
constexpr Time kHalfLife = 4 * kMillisecond;
constexpr Time kAboveHalfSupply = kHalfLife * 9 / 10;

}  // namespace

Drum::Drum(Circuit& circuit, const Wiring& wiring)
    : circuit_(circuit),
      output_(circuit.nets.add_driver(wiring["OUT"], wiring.name + ".OUT")),
      control_(find_name<Button>(kButtonNames, wiring.name).value()),
      fall_(circuit.scheduler, [this] { circuit_.nets.drive(output_, Drive::Low); }) {
  circuit.nets.drive(output_, Drive::Low);
  circuit.nets.drive_analogue(wiring["OUT"], *this);
}

void Drum::set_controls(const Controls& controls) {
  if (std::exchange(state_.pressed, controls.works(control_)) || !state_.pressed) return;
  state_.struck_at = circuit_.now();
  circuit_.nets.drive(output_, Drive::High);
  fall_.set_after(kAboveHalfSupply);
}

void Drum::offer_controls(ControlSet& set) const {
  set.keys[static_cast<std::size_t>(control_)] = ControlSet::Key::Drum;
}

// Straight within each halving: integers give the same voltage on every host.
int Drum::millivolts(Time now) const {
  const Time age = now - state_.struck_at;
  const std::int64_t start = kPeakMillivolts >> std::min<Time>(age / kHalfLife, 32);
  return static_cast<int>(start - start * (age % kHalfLife) / (2 * kHalfLife));
}

}  // namespace ledcade
